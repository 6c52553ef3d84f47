-- SBV on copse: options, sums, tuples and an enumeration. Run with SBV_CVC4=copse.
{-# LANGUAGE DeriveAnyClass, DeriveDataTypeable, ScopedTypeVariables #-}
{-# LANGUAGE StandaloneDeriving, TemplateHaskell #-}

import Data.SBV
import Data.SBV.Control
import qualified Data.SBV.Either as Either
import qualified Data.SBV.Maybe as Maybe
import Data.SBV.Tuple

data Colour = Red | Green | Blue
mkSymbolicEnumeration ''Colour

-- The only model: m = Just 3, e = Right (True, 3) and c = Blue.
onlyModel :: Symbolic (Maybe Integer, Either Integer (Bool, Integer), Colour, CheckSatResult)
onlyModel = do
  m :: SMaybe Integer <- free "m"
  e :: SEither Integer (Bool, Integer) <- free "e"
  c :: SColour <- free "c"
  constrain $ Maybe.isJust m .&& Maybe.fromJust m .== 3
  constrain $ e .== Either.sRight (tuple (Maybe.isJust m, Maybe.fromJust m))
  constrain $ distinct [c, sRed, sGreen]
  query $ do
    ensureSat
    (m', e', c') <- (,,) <$> getValue m <*> getValue e <*> getValue c
    constrain $ m ./= literal m' .|| e ./= literal e' .|| c ./= literal c'
    another <- checkSat
    return (m', e', c', another)

main :: IO ()
main = do
  print =<< proveWith cvc4 (\(x :: SInteger) y -> Maybe.sJust x .== Maybe.sJust y .=> x .== y)
  print =<< satWith cvc4 (\(a :: SColour) b c d -> distinct [a, b, c, d])
  print =<< proveWith cvc4 (forAll ["m"] (\(m :: SMaybe Bool) -> m ./= Maybe.sJust sTrue))
  print =<< runSMTWith cvc4 onlyModel
