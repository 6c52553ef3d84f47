(check-sat)
(get-value ((bvadd #xf #x2) (bvudiv #x3 #x0) (bvurem #x3 #x0) (bvsdiv #xd #x0) (bvsmod #xd #x2)))
(get-value ((bvashr #x8 #xf) (bvshl #x1 #x4) ((_ rotate_right 5) #x1) ((_ sign_extend 2) #b10)))
