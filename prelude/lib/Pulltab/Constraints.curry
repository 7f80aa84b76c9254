{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}

--- What the modules for constraints have in common: the store's primitives, and labelling.
--- An operand is an integer or a free variable.
module Pulltab.Constraints where

-- Finite domains -------------------------------------------------------------

--- How two numbers compare.
data Comparison = Equal | Unequal | Less | AtMost | Greater | AtLeast

--- The number by which the primitives know a comparison.
code :: Comparison -> Int
code Equal   = 0
code Unequal = 1
code Less    = 2
code AtMost  = 3
code Greater = 4
code AtLeast = 5

--- Adds a constraint, given its kind, its numbers and its operands. The kinds are 0 a domain, 1 a linear constraint,
--- 2 the truth of one, 3 a product, 4 all different, 5 a count, 6 a connective and 7 a quantifier.
--- The function below that uses a kind shows the order of its arguments.
primConstrain :: Int -> [Int] -> [Int] -> Bool
primConstrain external

--- Keeps some operands between two numbers, both included.
within :: Int -> Int -> [Int] -> Bool
within low high xs = primConstrain 0 [low, high] (ensureSpine xs)

--- `linear c k factors xs`: the constant `k`, plus each operand times its factor, compares so with 0.
linear :: Comparison -> Int -> [Int] -> [Int] -> Bool
linear c k factors xs = primConstrain 1 (code c : k : factors) xs

compared :: Comparison -> Int -> Int -> Bool
compared c x y = linear c 0 [1, -1] [x, y]

--- An operand that is equal to such a sum.
total :: Int -> [Int] -> [Int] -> Int
total k factors xs = linear Equal k (-1 : factors) (z : xs) &> z where z free

--- An operand that is 1 if such a constraint holds, and 0 otherwise.
truth :: Comparison -> Int -> [Int] -> [Int] -> Int
truth c k factors xs = primConstrain 2 (code c : k : factors) (z : xs) &> z where z free

--- A computation on two numbers if both are known, and otherwise its constraint.
unlessKnown :: (a -> a -> b) -> (a -> a -> b) -> a -> a -> b
unlessKnown compute constrain x y = if primIsVar x || primIsVar y then constrain x y else compute x y

plus, minus, times :: Int -> Int -> Int
plus  = unlessKnown (+) (\x y -> total 0 [1, 1] [x, y])
minus = unlessKnown (-) (\x y -> total 0 [1, -1] [x, y])
times x y
  | not (primIsVar x) = if primIsVar y then total 0 [x] [y] else x * y
  | not (primIsVar y) = total 0 [y] [x]
  | otherwise         = primConstrain 3 [] [x, y, z] &> z
 where z free

distinct :: [Int] -> Bool
distinct xs = primConstrain 4 [] (ensureSpine xs)

--- An operand that says how many of some have a value.
occurrences :: Int -> [Int] -> Int
occurrences value xs = primConstrain 5 [value] (z : ensureSpine xs) &> z where z free

--- An operand that is the sum of the products of two lists, which must be of one length.
weighted :: [Int] -> [Int] -> Int
weighted factors xs | length (ensureSpine factors) == length (ensureSpine xs) = total 0 factors xs

-- Labelling ------------------------------------------------------------------

--- The number by which the store knows a variable.
type Number = Int

--- The store's numbers for the operands in the second list, which enter it if need be. The first list is not used.
primNumbersInStore :: [Int] -> [Int] -> [Number]
primNumbersInStore external

--- Takes the rules for a variable and for a value, and a random number. Unless all the variables
--- are fixed, it gives one of them, a value for it, and those that are left, as one list.
--- The first rule is a plan's `variableRule`. The second is 0 for the least value, 1 the greatest, 2 the middle or 3 any.
primPick :: Int -> Int -> Int -> [Number] -> [Int]
primPick external

primRestrict :: Int -> Number -> Int -> Bool
primRestrict external

--- The least value that a variable can still have.
primLeast :: Number -> Int
primLeast external

--- Keeps the values of a variable that compare so with a number.
restrict :: Comparison -> Number -> Int -> Bool
restrict c x value = primRestrict (code c) x value

data Branching = Stepwise | Enumerating | Bisecting

--- How to label.
data Plan = Plan
  { variableRule :: Int
  , branching    :: Branching
  , downwards    :: Bool
  , atRandom     :: Bool
  , seed         :: Int
  , objective    :: Maybe (Comparison, Int)
  , assumptions  :: [Int]
  }

--- What a labelling option does.
type Setting = Plan -> Plan

leftmost, firstFail, mostConstrained, leastBound, greatestBound, everySolution :: Setting
leftmost        p = p { variableRule = 0 }
firstFail       p = p { variableRule = 1 }
mostConstrained p = p { variableRule = 2 }
leastBound      p = p { variableRule = 3 }
greatestBound   p = p { variableRule = 4 }
everySolution   p = p { objective = Nothing }

branchingBy :: Branching -> Setting
branchingBy b p = p { branching = b }

descending :: Bool -> Setting
descending down p = p { downwards = down }

minimising, maximising, counting, randomVariables, randomValues :: Int -> Setting
minimising      x p = p { objective = Just (Less, x) }
maximising      x p = p { objective = Just (Greater, x) }
counting        n p = p { assumptions = n : assumptions p }
randomVariables n p = p { variableRule = 5, seed = n `mod` modulus }
randomValues    n p = p { atRandom = True, seed = n `mod` modulus }

modulus :: Int
modulus = 2147483647

--- The plan without options: the leftmost variable, and its least value first.
plainly :: Plan
plainly = Plan 0 Stepwise False False 0 Nothing []

--- Gives each operand a value.
label :: [Setting] -> [Int] -> Bool
label settings xs = numbers `seq` choices `seq` all (=:= choices) (assumptions plan)
 where
  plan    = foldl (\p set -> set p) plainly settings
  numbers = primNumbersInStore [] (ensureSpine xs ++ maybe [] (\(_, x) -> [x]) (objective plan))
  choices = case objective plan of
    Nothing          -> search plan numbers
    Just (better, _) -> optimise plan better numbers

--- Labels, and gives the number of choices that it has made.
search :: Plan -> [Number] -> Int
search (Plan variables how down random first _ _) = go first 0
 where
  values = case how of
    Bisecting -> 2
    _         -> if random then 3 else if down then 1 else 0

  go r made xs = r `seq` made `seq` case primPick variables values r xs of
    []             -> made
    x : value : ys -> branch r x value ys (made + 1)

  branch r x value ys made = case how of
    Stepwise    -> onward Equal ? onward Unequal
    Bisecting   -> if down then onward Greater ? onward AtMost else onward AtMost ? onward Greater
    Enumerating -> onward Equal ? (restrict Unequal x value &> again)
   where
    next     = (r * 48271 + 1) `mod` modulus
    onward c = restrict c x value &> go next made ys
    again    = case primPick 0 values next [x] of
      []            -> go next made ys
      _ : other : _ -> branch next x other ys made

--- Branch and bound. Each search is for a solution that is better than the last, by the last of the variables.
optimise :: Plan -> Comparison -> [Number] -> Int
optimise plan better xs = case firstSolution plan xs (\_ -> True) of found : _ -> improve found
 where
  improve (made, values) = case firstSolution plan xs (\_ -> restrict better (final xs) (final values)) of
    []        -> and (zipWith (restrict Equal) xs values) &> made
    found : _ -> improve found
  final = foldl1 (\_ y -> y)

--- The first solution, if there is any, under one more constraint: the number of its choices, and its values. The store stays as it is.
firstSolution :: Plan -> [Number] -> (() -> Bool) -> [(Int, [Int])]
firstSolution plan xs assume = take 1 (primEncapsulateFirst solution ())
 where solution unit = assume unit &> let made = search plan xs in made `seq` (made, map primLeast xs)

-- Booleans -------------------------------------------------------------------

--- An operand that is 1 if the number of ones among some operands is in a list, and 0 otherwise.
connect :: [Int] -> [Int] -> Int
connect numbers xs = primConstrain 6 (ensureSpine numbers) (z : ensureSpine xs) &> z where z free

--- An operand that is 1 if a formula is for some value of a variable.
forSome :: Int -> Int -> Int
forSome x formula = primConstrain 7 [] [z, x, formula] &> z where z free

--- The variables of the formulas that have no value yet. The unit makes each call ask anew.
primOpenBooleans :: () -> [Number]
primOpenBooleans external

--- Values for Boolean variables under one more constraint, if there are any.
model :: [Number] -> (() -> Bool) -> [[Int]]
model xs assume = map snd (firstSolution plainly xs assume)

--- Adds that a formula is 1. Propagation alone may miss a contradiction, or that a variable has only one value left, so this searches.
satisfy :: Int -> Bool
satisfy formula = within 1 1 [formula] &> settle (primOpenBooleans ())
 where
  settle xs = xs `seq` case model xs (\_ -> True) of values : _ -> probe xs (zip xs values)
  probe _  []                  = True
  probe xs ((x, value) : rest) = case model xs (\_ -> restrict Unequal x value) of
    []         -> restrict Equal x value &> probe xs rest
    values : _ -> probe xs (filter (`elem` zip xs values) rest)

--- The one value that a formula can have. It fails if that can have both.
entailed :: Int -> Int
entailed formula = x `seq` case filter (\value -> not (null (model xs (\_ -> restrict Equal x value)))) (xs `seq` [0, 1]) of [value] -> value
 where
  x  = head (primNumbersInStore [] [connect [1] [formula]])
  xs = primOpenBooleans ()

--- Gives each operand the value 0 or 1, and 0 first.
labelBooleans :: [Int] -> Bool
labelBooleans xs = within 0 1 xs &> each xs
 where
  each []       = True
  each (y : ys) = (if primIsVar y then satisfy (connect [0] [y]) ? satisfy y else True) &> each ys

-- Reals ----------------------------------------------------------------------

--- Like `primConstrain`, for reals. The kind is 1 for a linear constraint, 3 for a product or 8 for an optimum.
--- The second argument is the `code` of the comparison or, for an optimum, 1 to maximise and 0 to minimise.
primConstrainReals :: Int -> Int -> [Float] -> [Float] -> Bool
primConstrainReals external

--- The sum of each operand times its factor compares so with 0.
realSum :: Comparison -> [Float] -> [Float] -> Bool
realSum c factors xs = primConstrainReals 1 (code c) factors xs

realPlus, realMinus, realTimes, realOver :: Float -> Float -> Float
realPlus  = unlessKnown (+) (\x y -> let z free in realSum Equal [1, 1, -1] [x, y, z] &> z)
realMinus = unlessKnown (-) (\x y -> let z free in realSum Equal [1, -1, -1] [x, y, z] &> z)
realTimes = unlessKnown (*) (\x y -> let z free in realProduct x y z &> z)
realOver x y = (primIsVar y || y /= 0) &> unlessKnown (/) (\_ _ -> let z free in realProduct y z x &> z) x y

--- The third number is the product of the other two.
realProduct :: Float -> Float -> Float -> Bool
realProduct x y z
  | not (primIsVar x) = realSum Equal [x, -1] [y, z]
  | not (primIsVar y) = realSum Equal [y, -1] [x, z]
  | otherwise         = primConstrainReals 3 0 [] [x, y, z]

realLess, realAtMost, realGreater, realAtLeast :: Float -> Float -> Bool
realLess    = realCompared Less (<)
realAtMost  = realCompared AtMost (<=)
realGreater = realCompared Greater (>)
realAtLeast = realCompared AtLeast (>=)

realCompared :: Comparison -> (Float -> Float -> Bool) -> Float -> Float -> Bool
realCompared c holds = unlessKnown (\x y -> solve (holds x y)) (\x y -> realSum c [1, -1] [x, y])

--- A value that meets a constraint, and for which a number is least or, if the first argument says so, greatest.
optimum :: Bool -> (a -> Bool) -> (a -> Float) -> a
optimum greatest constrain measure = constrain x &> primConstrainReals 8 (if greatest then 1 else 0) [] [measure x] &> x
 where x = primField (Just (unknown :: ())) 0 -- a variable of a type that need not be in Data

primField :: a -> Int -> b
primField external

primIsVar :: a -> Bool
primIsVar external

primEncapsulateFirst :: (a -> b) -> a -> [b]
primEncapsulateFirst external
