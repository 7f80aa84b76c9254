--- Constraints on integers with finite domains. A variable is a free variable of the type `Int`, and a constraint is `True` or has no value:
---
---     domain [x, y] 1 5 & x +# y =# 7 & x <# y & labeling [] [x, y]  where x, y free
module CLPFD
  ( domain, (+#), (-#), (*#), (=#), (/=#), (<#), (<=#), (>#), (>=#)
  , Constraint, (#=#), (#/=#), (#<#), (#<=#), (#>#), (#>=#), neg, (#/\#), (#\/#), (#=>#), (#<=>#), solve
  , sum, scalarProduct, allDifferent, all_different, count, indomain, labeling, LabelingOption (..)
  ) where

import Prelude hiding ( solve )
import qualified Pulltab.Constraints as Store

infixl 7 *#
infixl 6 +#, -#
infix  4 =#, /=#, <#, <=#, >#, >=#, #=#, #/=#, #<#, #<=#, #>#, #>=#
infixr 3 #/\#
infixr 2 #\/#
infixr 1 #=>#, #<=>#

--- Keeps some variables between two numbers, both included.
domain :: [Int] -> Int -> Int -> Bool
domain xs low high = Store.within low high xs

--- The sum of two numbers that need not be known yet.
(+#) :: Int -> Int -> Int
x +# y = Store.plus x y

--- The difference of two numbers that need not be known yet.
(-#) :: Int -> Int -> Int
x -# y = Store.minus x y

--- The product of two numbers that need not be known yet.
(*#) :: Int -> Int -> Int
x *# y = Store.times x y

--- Makes the first number equal to the second.
(=#) :: Int -> Int -> Bool
x =# y = Store.compared Store.Equal x y

--- Makes the first number not equal to the second.
(/=#) :: Int -> Int -> Bool
x /=# y = Store.compared Store.Unequal x y

--- Makes the first number less than the second.
(<#) :: Int -> Int -> Bool
x <# y = Store.compared Store.Less x y

--- Makes the first number at most the second.
(<=#) :: Int -> Int -> Bool
x <=# y = Store.compared Store.AtMost x y

--- Makes the first number greater than the second.
(>#) :: Int -> Int -> Bool
x ># y = Store.compared Store.Greater x y

--- Makes the first number at least the second.
(>=#) :: Int -> Int -> Bool
x >=# y = Store.compared Store.AtLeast x y

--- A statement about numbers that can be combined with others before `solve` imposes it.
data Constraint = Compared Store.Comparison Int Int | Among [Int] [Constraint]

--- States that the first number is equal to the second.
(#=#) :: Int -> Int -> Constraint
x #=# y = Compared Store.Equal x y

--- States that the first number is not equal to the second.
(#/=#) :: Int -> Int -> Constraint
x #/=# y = Compared Store.Unequal x y

--- States that the first number is less than the second.
(#<#) :: Int -> Int -> Constraint
x #<# y = Compared Store.Less x y

--- States that the first number is at most the second.
(#<=#) :: Int -> Int -> Constraint
x #<=# y = Compared Store.AtMost x y

--- States that the first number is greater than the second.
(#>#) :: Int -> Int -> Constraint
x #># y = Compared Store.Greater x y

--- States that the first number is at least the second.
(#>=#) :: Int -> Int -> Constraint
x #>=# y = Compared Store.AtLeast x y

--- States the opposite.
neg :: Constraint -> Constraint
neg c = Among [0] [c]

--- States both.
(#/\#) :: Constraint -> Constraint -> Constraint
c #/\# d = Among [2] [c, d]

--- States at least one.
(#\/#) :: Constraint -> Constraint -> Constraint
c #\/# d = Among [1, 2] [c, d]

--- States the second, if the first holds.
(#=>#) :: Constraint -> Constraint -> Constraint
c #=># d = neg c #\/# d

--- States both or neither.
(#<=>#) :: Constraint -> Constraint -> Constraint
c #<=># d = Among [0, 2] [c, d]

--- Imposes a statement.
solve :: Constraint -> Bool
solve statement = Store.within 1 1 [truth statement]
 where
  truth (Compared c x y)   = Store.truth c 0 [1, -1] [x, y]
  truth (Among numbers cs) = Store.connect numbers (map truth cs)

--- `sum xs (<=#) 10` relates the sum of some variables to a number.
sum :: [Int] -> (Int -> Int -> Bool) -> Int -> Bool
sum xs = scalarProduct (map (const 1) (ensureSpine xs)) xs

--- Like `sum`, with a known factor for each variable.
scalarProduct :: [Int] -> [Int] -> (Int -> Int -> Bool) -> Int -> Bool
scalarProduct factors xs relate = relate (Store.weighted factors xs)

--- `count 0 xs (=#) n` relates to `n` how many of the variables are 0.
count :: Int -> [Int] -> (Int -> Int -> Bool) -> Int -> Bool
count value xs relate = relate (Store.occurrences value xs)

--- Makes no two of some variables equal.
allDifferent :: [Int] -> Bool
allDifferent xs = Store.distinct xs

--- An older name of `allDifferent`.
all_different :: [Int] -> Bool
all_different xs = allDifferent xs

--- Tries each value of a variable, from the least.
indomain :: Int -> Bool
indomain x = labeling [] [x]

--- Tries the values of some variables, which must have bounds.
labeling :: [LabelingOption] -> [Int] -> Bool
labeling options = Store.label (map (setting . ensureNotFree) (ensureSpine options))

--- Which variable comes next, how its domain is split, and which solutions are wanted. The manual's page on constraints has a table.
data LabelingOption = LeftMost | FirstFail | FirstFailConstrained | Min | Max | Step | Enum | Bisect | Up | Down | All
  | Minimize Int | Maximize Int | Assumptions Int | RandomVariable Int | RandomValue Int

setting :: LabelingOption -> Store.Setting
setting option = case option of
  LeftMost             -> Store.leftmost
  FirstFail            -> Store.firstFail
  FirstFailConstrained -> Store.mostConstrained
  Min                  -> Store.leastBound
  Max                  -> Store.greatestBound
  Step                 -> Store.branchingBy Store.Stepwise
  Enum                 -> Store.branchingBy Store.Enumerating
  Bisect               -> Store.branchingBy Store.Bisecting
  Up                   -> Store.descending False
  Down                 -> Store.descending True
  All                  -> Store.everySolution
  Minimize x           -> Store.minimising x
  Maximize x           -> Store.maximising x
  Assumptions n        -> Store.counting n
  RandomVariable n     -> Store.randomVariables n
  RandomValue n        -> Store.randomValues n
