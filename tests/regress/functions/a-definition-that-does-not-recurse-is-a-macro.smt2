; flags: --engine=search
(declare-datatype Lamp ((dark) (lit)))
(define-fun-rec flip ((l Lamp)) Lamp (ite (= l dark) lit dark))
(define-funs-rec ((twice ((l Lamp)) Lamp) (once ((l Lamp)) Lamp)) ((once (once l)) (flip l)))
(declare-const l Lamp)
(simplify (twice dark))
(check-sat-assuming ((distinct (twice l) l)))
