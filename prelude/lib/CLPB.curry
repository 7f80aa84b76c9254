--- Constraints on truth values that need not be known yet:
---
---     satisfied (x .|| y) & satisfied (neg x) & bound [x, y]  where x, y free
module CLPB
  ( Boolean, true, false, neg, (.&&), (.||), (./=), (.==), (.<=), (.>=), (.<), (.>), count, exists
  , satisfied, check, bound, simplify, evaluate
  ) where

import qualified Pulltab.Constraints as Store

infixr 3 .&&
infixr 2 .||
infix  1 ./=, .==

--- A formula. It prints as `B 1` if it is true, and as `B 0` if it is false.
data Boolean = B Int
 deriving (Eq, Show)

bit :: Boolean -> Int
bit (B n) = n

--- The formula that holds.
true :: Boolean
true = B 1

--- The formula that does not hold.
false :: Boolean
false = B 0

--- `count formulas numbers` holds if the number of the formulas that hold is in the list.
count :: [Boolean] -> [Int] -> Boolean
count formulas numbers = B (Store.connect numbers (map bit (ensureSpine formulas)))

--- The opposite.
neg :: Boolean -> Boolean
neg p = count [p] [0]

--- Both hold.
(.&&) :: Boolean -> Boolean -> Boolean
p .&& q = count [p, q] [2]

--- At least one holds.
(.||) :: Boolean -> Boolean -> Boolean
p .|| q = count [p, q] [1, 2]

--- Just one holds.
(./=) :: Boolean -> Boolean -> Boolean
p ./= q = count [p, q] [1]

--- Both hold, or neither.
(.==) :: Boolean -> Boolean -> Boolean
p .== q = count [p, q] [0, 2]

--- If the first holds, so does the second.
(.<=) :: Boolean -> Boolean -> Boolean
p .<= q = count [neg p, q] [1, 2]

--- If the second holds, so does the first.
(.>=) :: Boolean -> Boolean -> Boolean
p .>= q = count [p, neg q] [1, 2]

--- Only the second holds.
(.<) :: Boolean -> Boolean -> Boolean
p .< q = count [neg p, q] [2]

--- Only the first holds.
(.>) :: Boolean -> Boolean -> Boolean
p .> q = count [p, neg q] [2]

--- `exists x p` holds if `p` does for one value or the other of the variable `x`.
exists :: Boolean -> Boolean -> Boolean
exists x p = B (Store.forSome (bit x) (bit p))

--- Imposes a formula. It fails if the formulas so far cannot all hold, and binds the variables that are left one value.
satisfied :: Boolean -> Bool
satisfied p = Store.satisfy (bit p)

--- Whether a formula follows from those imposed so far, or its opposite does. It fails if neither does.
check :: Boolean -> Bool
check p = Store.entailed (bit p) == 1

--- Tries the values of some variables, false first.
bound :: [Boolean] -> Bool
bound ps = Store.labelBooleans (map bit (ensureSpine ps))

--- `true` or `false` if the formulas so far decide a formula, and otherwise a variable that is equal to it.
simplify :: Boolean -> Boolean
simplify p = satisfied (q .== p) &> q where q free

--- Each value that a formula can have.
evaluate :: Boolean -> Bool
evaluate p = bound [q] &> bit q == 1 where q = simplify p
