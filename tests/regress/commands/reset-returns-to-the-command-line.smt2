; flags: --engine=search
(set-option :engine simplify)
(get-option :engine)
(reset)
(get-option :engine)
