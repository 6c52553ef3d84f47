-- simple-smt on copse: a list, a scope, an error, and a cyclic stream.
import Control.Exception (IOException, try)
import Control.Monad (void)
import SimpleSMT hiding (const)

main :: IO ()
main = do
  copse <- newSolver "copse" [] Nothing
  let list = fun "List" [tInt]
      printValue term = do
        found <- getExpr copse term
        putStrLn $ showsSExpr (value found) ""

  declareDatatype copse "List" ["a"]
    [("nil", []), ("cons", [("head", Atom "a"), ("tail", fun "List" [Atom "a"])])]
  xs <- declare copse "xs" list
  inNewScope copse $ do
    assert copse $ xs `eq` fun "cons" [int 1, xs]
    print =<< check copse

  refused <- try (assert copse $ xs `eq` int 1) :: IO (Either IOException ())
  putStrLn $ either (const "refused") (const "accepted") refused

  assert copse $ xs `eq` fun "cons" [int (-7), as (Atom "nil") list]
  print =<< check copse
  printValue xs
  print =<< getExpr copse (fun "head" [xs])

  loadString copse "(declare-codatatype Stream ((next (now Bool) (later Stream))))"
  s <- declare copse "s" (Atom "Stream")
  assert copse $ s `eq` fun "next" [bool True, fun "next" [bool True, s]]
  print =<< check copse
  printValue s
  void $ stop copse
