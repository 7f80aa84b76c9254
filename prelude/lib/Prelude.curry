{-# OPTIONS_FRONTEND -Wno-incomplete-patterns -Wno-overlapping #-}

--- The types, classes and functions that every module sees.
---
--- A function that is defined by rules narrows an unbound variable. One that
--- looks at it with `case`, `if` or arithmetic waits until it is bound. A partial
--- function, such as `head`, fails where it is undefined, and raises no error.
module Prelude
  ( -- Types
    Bool (..), Char, Int, Float, String, Ordering (..), Maybe (..), Either (..)
  , IO, IOError (..), FilePath, ShowS, ReadS, Success, DET
    -- Classes
  , Data (..), Eq (..), Ord (..), Enum (..), Bounded (..), Show (..), Read (..)
  , Num (..), Fractional (..), Real (..), Integral (..), RealFrac (..), Floating (..)
  , Monoid (..), Functor (..), Applicative (..), Alternative (..), Monad (..), MonadFail (..)
    -- Functions and evaluation
  , id, const, asTypeOf, (.), flip, ($), apply, until, curry, uncurry, fst, snd
  , seq, ($!), ($!!), ($#), ($##), ensureNotFree, ensureSpine, normalForm, groundNormalForm
  , error, PEVAL
    -- Choice and constraints
  , (?), anyOf, failed, unknown, (/==), (=:=), (=:<=), (=:<<=), constrEq
  , (&), (&>), cond, solve, doSolve, success
    -- Booleans, options and numbers
  , (&&), (||), not, otherwise, ifThenElse, maybe, either
  , even, odd, (^), fromIntegral, realToFrac
    -- Lists
  , head, tail, null, (++), length, (!!), map, filter, foldl, foldl1, foldr, foldr1
  , concat, concatMap, reverse, and, or, any, all, elem, notElem, lookup
  , iterate, repeat, replicate, take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
    -- Characters and text
  , ord, chr, isUpper, isLower, isAlpha, isDigit, isAlphaNum, isBinDigit, isOctDigit
  , isHexDigit, isSpace, lines, unlines, words, unwords, eqString
  , shows, showChar, showString, showParen, showTuple, reads, read, readParen, lex
    -- Monads
  , (<$>), (=<<), ap, liftM2, sequence, sequence_, mapM, mapM_
    -- Input and output
  , getChar, getLine, putChar, putStr, putStrLn, print, readFile, writeFile, appendFile
  , userError, ioError, catch
  ) where

infixr 9 .
infixl 7 *, /, `div`, `mod`, `quot`, `rem`
infixl 6 +, -
infixr 5 ++
infix  4 ==, /=, <, >, <=, >=, ===, /==, =:=, =:<=, =:<<=, `elem`, `notElem`
infixl 4 <$>, <$, <*>, <*, *>
infixl 3 <|>
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!, $!!, $#, $##, `seq`, &, &>, ?

-- Types ----------------------------------------------------------------------

--- Integers, of any size.
data Int

--- Floating-point numbers of 64 bits.
data Float

--- Unicode characters.
data Char

--- Truth values.
data Bool = False | True
  deriving (Eq, Ord, Enum, Bounded, Show, Read)

--- The outcome of a comparison.
data Ordering = LT | EQ | GT
  deriving (Eq, Ord, Enum, Bounded, Show, Read)

--- A value that may be missing.
data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show, Read)

--- A value of one of two types.
data Either a b = Left a | Right b
  deriving (Eq, Ord, Show, Read)

--- Text is a list of characters.
type String = [Char]

--- An older name for the type of constraints.
type Success = Bool

--- Marks the result of a function that is meant to be deterministic. In a module that
--- asks for the preprocessor `currypp`, such a function has only its first value.
type DET a = a

-- Functions and evaluation ---------------------------------------------------

--- Returns its argument.
id :: a -> a
id x = x

--- Returns its first argument.
const :: a -> b -> a
const x _ = x

--- Returns its first argument, at the type of the second.
asTypeOf :: a -> a -> a
asTypeOf x _ = x

--- Composition: applies the right function, then the left one.
(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

--- Swaps the arguments of a function.
flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

--- Application, with the lowest precedence.
($) :: (a -> b) -> a -> b
f $ x = f x

--- Applies a function.
apply :: (a -> b) -> a -> b
apply f x = f x

--- Applies a function again and again, until the result passes a test.
until :: (a -> Bool) -> (a -> a) -> a -> a
until done f x = if done x then x else until done f (f x)

--- Makes a function on pairs take its arguments one by one.
curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

--- Makes a function of two arguments take a pair.
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f (x, y) = f x y

--- The first component of a pair.
fst :: (a, b) -> a
fst (x, _) = x

--- The second component of a pair.
snd :: (a, b) -> b
snd (_, y) = y

--- Evaluates its first argument to head normal form, and returns the second.
seq :: a -> b -> b
seq external

--- Applies a function to the head normal form of its argument.
($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

--- Applies a function to the normal form of its argument.
($!!) :: (a -> b) -> a -> b
f $!! x = f $! primNormalForm x

--- Like `$!`, but waits while the argument is an unbound variable.
($#) :: (a -> b) -> a -> b
f $# x = f $! primEnsureNotFree x

--- Like `$!!`, but waits while the argument holds an unbound variable.
($##) :: (a -> b) -> a -> b
f $## x = f $! primGroundForm x

--- Evaluates to head normal form, and waits while that is an unbound variable.
ensureNotFree :: a -> a
ensureNotFree x = primEnsureNotFree x

--- The same list, which waits wherever its spine is an unbound variable.
ensureSpine :: [a] -> [a]
ensureSpine list = case list of
  []     -> []
  x : xs -> x : ensureSpine xs

--- Evaluates its argument completely.
normalForm :: a -> a
normalForm x = primNormalForm x

--- Evaluates its argument completely, and waits for every variable in it.
groundNormalForm :: a -> a
groundNormalForm x = primGroundForm x

--- Stops the program with a message, unless `catch` is around it.
error :: String -> a
error message = primThrow 4 $## message

--- Returns its argument. It marks an expression for a partial evaluator.
PEVAL :: a -> a
PEVAL x = x

-- Choice and constraints -----------------------------------------------------

--- Choice: has the values of both sides.
(?) :: a -> a -> a
x ? _ = x
_ ? y = y

--- Any element of a list.
anyOf :: [a] -> a
anyOf (x : xs) = x ? anyOf xs

--- Has no value.
failed :: a
failed external

--- A fresh unbound variable.
unknown :: Data a => a
unknown = let x free in x

--- Types whose values can be guessed and compared: all that hold no function.
--- Their instances are derived without being asked for.
class Data a where
  --- Whether two values are the same term.
  (===) :: a -> a -> Bool
  --- Any value of the type.
  aValue :: a

instance Data Int where
  x === y = primIntEq x y
  aValue  = 0 ? (let n = aPositive 1 in n ? negate n)

instance Data Char where
  x === y = primCharEq x y
  -- Starts at the letters, which make readable examples.
  aValue  = chr ((ord 'a' + (0 ? aPositiveBelow characterCount 1)) `mod` characterCount)

instance Data Float where
  x === y = primFloatEq x y
  aValue  = fromInt aValue + (0.0 ? aFraction 0.5 0.25)

instance Data () where
  () === () = True
  aValue    = ()

instance Data a => Data [a] where
  []       === []       = True
  []       === (_ : _)  = False
  (_ : _)  === []       = False
  (x : xs) === (y : ys) = x === y && xs === ys
  aValue = [] ? (aValue : aValue)

-- Any number whose binary digits start with those of n. Each comes once, at a
-- depth in the search tree that grows with its length.
aPositive :: Int -> Int
aPositive n = n ? aPositive (2 * n + (0 ? 1))

aPositiveBelow :: Int -> Int -> Int
aPositiveBelow limit n | n < limit = n ? aPositiveBelow limit (2 * n + (0 ? 1))

-- Any binary fraction that is less than two steps from x.
aFraction :: Float -> Float -> Float
aFraction x step = x ? aFraction (x - step ? x + step) (step / 2.0)

--- Whether two values are different terms.
(/==) :: Data a => a -> a -> Bool
x /== y = not (x === y)

--- Unification: True if both sides can be made the same term by binding their
--- variables. Otherwise it fails.
(=:=) :: Data a => a -> a -> Bool
x =:= y = primUnify x y

--- Matches a pattern, on the left, against a value. The pattern's variables are
--- bound to parts of the value without evaluating them.
(=:<=) :: Data a => a -> a -> Bool
shape =:<= x = primUnifyLazy shape x

--- Like `=:<=`, for a pattern in which no variable occurs twice.
(=:<<=) :: Data a => a -> a -> Bool
shape =:<<= x = primUnifyLazy shape x

--- Like `=:=`, at any type.
constrEq :: a -> a -> Bool
constrEq x y = primUnify x y

--- Concurrent conjunction: `True` if both sides are, and otherwise no value. While one side
--- waits for a variable, the other runs. A side that is a free variable is bound to `True`.
(&) :: Bool -> Bool -> Bool
x & y = primAnd x y

--- The right side, if the condition on the left holds. Otherwise it fails.
(&>) :: Bool -> a -> a
True &> x = x

--- The same as `&>`.
cond :: Bool -> a -> a
cond True x = x

--- True if its argument is. Otherwise it fails.
solve :: Bool -> Bool
solve True = True

--- Solves a constraint as an action.
doSolve :: Bool -> IO ()
doSolve True = return ()

--- The constraint that always holds.
success :: Success
success = True

-- Booleans and options -------------------------------------------------------

--- Conjunction. The right side is evaluated only if the left one is True.
(&&) :: Bool -> Bool -> Bool
True  && x = x
False && _ = False

--- Disjunction. The right side is evaluated only if the left one is False.
(||) :: Bool -> Bool -> Bool
True  || _ = True
False || x = x

--- Negation.
not :: Bool -> Bool
not True  = False
not False = True

--- True, for the last guard of a rule.
otherwise :: Bool
otherwise = True

--- The function behind `if`.
ifThenElse :: Bool -> a -> a -> a
ifThenElse b x y = if b then x else y

--- Applies a function to a value that is there, or else gives a default.
maybe :: b -> (a -> b) -> Maybe a -> b
maybe def _ Nothing  = def
maybe _   f (Just x) = f x

--- Applies the first function to a `Left`, and the second to a `Right`.
either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x)  = f x
either _ g (Right y) = g y

-- Equality and order ---------------------------------------------------------

--- Types with an equivalence. An instance defines either method.
class Eq a where
  --- Whether two values are equal.
  (==) :: a -> a -> Bool
  --- Whether two values differ.
  (/=) :: a -> a -> Bool

  x == y = not (x /= y)
  x /= y = not (x == y)

instance Eq Int where
  x == y = primIntEq x y
  x /= y = not (primIntEq x y)

instance Eq Char where
  x == y = primCharEq x y
  x /= y = not (primCharEq x y)

instance Eq Float where
  x == y = primFloatEq x y
  x /= y = not (primFloatEq x y)

instance Eq () where
  () == () = True

instance Eq a => Eq [a] where
  xs == ys = equalLists xs ys
  xs /= ys = not (equalLists xs ys)

equalLists :: Eq a => [a] -> [a] -> Bool
equalLists []       []       = True
equalLists []       (_ : _)  = False
equalLists (_ : _)  []       = False
equalLists (x : xs) (y : ys) = x == y && equalLists xs ys

--- Types with a total order. An instance defines `compare` or `<=`.
class Eq a => Ord a where
  --- How the first value stands to the second.
  compare :: a -> a -> Ordering
  --- Less than.
  (<) :: a -> a -> Bool
  --- Greater than.
  (>) :: a -> a -> Bool
  --- Less than or equal.
  (<=) :: a -> a -> Bool
  --- Greater than or equal.
  (>=) :: a -> a -> Bool
  --- The smaller of two values.
  min :: a -> a -> a
  --- The larger of two values.
  max :: a -> a -> a

  compare x y | x == y    = EQ
              | x <= y    = LT
              | otherwise = GT
  x <  y  = case compare x y of { LT -> True;  _ -> False }
  x >  y  = case compare x y of { GT -> True;  _ -> False }
  x <= y  = case compare x y of { GT -> False; _ -> True }
  x >= y  = case compare x y of { LT -> False; _ -> True }
  min x y = if x <= y then x else y
  max x y = if x >= y then x else y

-- The operands are negated rather than swapped, so that the left one is evaluated first.
instance Ord Int where
  compare x y = if primIntLt x y then LT else if primIntEq x y then EQ else GT
  x <  y  = primIntLt x y
  x >  y  = not (primIntLe x y)
  x <= y  = primIntLe x y
  x >= y  = not (primIntLt x y)
  min x y = if primIntLe x y then x else y
  max x y = if primIntLt x y then y else x

instance Ord Char where
  compare x y = if primCharLt x y then LT else if primCharEq x y then EQ else GT
  x <  y  = primCharLt x y
  x >  y  = not (primCharLe x y)
  x <= y  = primCharLe x y
  x >= y  = not (primCharLt x y)
  min x y = if primCharLe x y then x else y
  max x y = if primCharLt x y then y else x

-- Here they must be swapped, as every comparison with NaN is False.
instance Ord Float where
  compare x y = if primFloatLt x y then LT else if primFloatEq x y then EQ else GT
  x <  y  = primFloatLt x y
  x >  y  = x `seq` primFloatLt y x
  x <= y  = primFloatLe x y
  x >= y  = x `seq` primFloatLe y x
  min x y = if primFloatLe x y then x else y
  max x y = if primFloatLt x y then y else x

instance Ord () where
  compare () () = EQ

instance Ord a => Ord [a] where
  compare xs ys = compareLists xs ys

compareLists :: Ord a => [a] -> [a] -> Ordering
compareLists []       []       = EQ
compareLists []       (_ : _)  = LT
compareLists (_ : _)  []       = GT
compareLists (x : xs) (y : ys) = case compare x y of
  LT -> LT
  EQ -> compareLists xs ys
  GT -> GT

-- Enumerations ---------------------------------------------------------------

--- Types with a least and a greatest value.
class Bounded a where
  --- The least value.
  minBound :: a
  --- The greatest value.
  maxBound :: a

instance Bounded Char where
  minBound = chr 0
  maxBound = chr (characterCount - 1)

instance Bounded () where
  minBound = ()
  maxBound = ()

--- Types whose values can be counted through. An instance defines `toEnum` and `fromEnum`.
class Enum a where
  --- The next value.
  succ :: a -> a
  --- The value before.
  pred :: a -> a
  --- The value with this number.
  toEnum :: Int -> a
  --- The number of a value.
  fromEnum :: a -> Int
  --- The list `[x ..]`.
  enumFrom :: a -> [a]
  --- The list `[x, y ..]`.
  enumFromThen :: a -> a -> [a]
  --- The list `[x .. z]`.
  enumFromTo :: a -> a -> [a]
  --- The list `[x, y .. z]`.
  enumFromThenTo :: a -> a -> a -> [a]

  succ x               = toEnum (fromEnum x + 1)
  pred x               = toEnum (fromEnum x - 1)
  enumFrom x           = map toEnum (countFrom (fromEnum x) 1)
  enumFromThen x y     = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x z       = map toEnum (countTo (fromEnum x) (fromEnum z))
  enumFromThenTo x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

instance Enum Int where
  succ n           = primIntAdd n 1
  pred n           = primIntSub n 1
  toEnum n         = n
  fromEnum n       = n
  enumFrom n       = countFrom n 1
  enumFromThen n m = countFrom n (m - n)
  enumFromTo n end = countTo n end
  enumFromThenTo n m end
    | n <= m    = countUp n (m - n) end
    | otherwise = countDown n (m - n) end

-- Each number is evaluated with its cell, or the unread ones would pile up as sums.
countFrom :: Int -> Int -> [Int]
countFrom n step = n `seq` (n : countFrom (n + step) step)

countTo :: Int -> Int -> [Int]
countTo n end = if n <= end then n : countTo (n + 1) end else []

countUp :: Int -> Int -> Int -> [Int]
countUp n step end = if n <= end then n : countUp (n + step) step end else []

countDown :: Int -> Int -> Int -> [Int]
countDown n step end = if n < end then [] else n : countDown (n + step) step end

instance Enum Char where
  toEnum n         = primChr n
  fromEnum c       = primOrd c
  enumFrom c       = enumFromTo c maxBound
  enumFromThen c d = enumFromThenTo c d (if c <= d then maxBound else minBound)

instance Enum () where
  succ ()            = failed
  pred ()            = failed
  toEnum n | n == 0  = ()
  fromEnum ()        = 0
  enumFrom ()        = [()]
  enumFromThen () () = repeat ()

-- Numbers --------------------------------------------------------------------

--- Numbers. An instance defines all methods but one of `-` and `negate`.
class Num a where
  --- Addition.
  (+) :: a -> a -> a
  --- Subtraction.
  (-) :: a -> a -> a
  --- Multiplication.
  (*) :: a -> a -> a
  --- The number with the other sign.
  negate :: a -> a
  --- The number without its sign.
  abs :: a -> a
  --- The sign, as -1, 0 or 1.
  signum :: a -> a
  --- Converts an integer. It gives integer literals their meaning.
  fromInt :: Int -> a

  x - y    = x + negate y
  negate x = 0 - x

instance Num Int where
  x + y     = primIntAdd x y
  x - y     = primIntSub x y
  x * y     = primIntMul x y
  negate x  = primIntSub 0 x
  abs x     = if primIntLt x 0 then primIntSub 0 x else x
  signum x  = if primIntLt x 0 then primIntSub 0 1 else if primIntEq x 0 then 0 else 1
  fromInt n = n

instance Num Float where
  x + y     = primFloatAdd x y
  x - y     = primFloatSub x y
  x * y     = primFloatMul x y
  negate x  = primFloatMul x (primFloatSub 0.0 1.0) -- unlike 0 - x, right for zero too
  abs x     = if primFloatLe x 0.0 then primFloatSub 0.0 x else x
  signum x  = if primFloatLt x 0.0 then primFloatSub 0.0 1.0 else if primFloatLt 0.0 x then 1.0 else x
  fromInt n = primIntToFloat n

--- Numbers with division. An instance defines `fromFloat`, and `/` or `recip`.
class Num a => Fractional a where
  --- Division.
  (/) :: a -> a -> a
  --- One divided by a number.
  recip :: a -> a
  --- Converts a `Float`. It gives literals with a point their meaning.
  fromFloat :: Float -> a

  x / y   = x * recip y
  recip x = 1 / x

instance Fractional Float where
  x / y       = primFloatDiv x y
  recip x     = primFloatDiv 1.0 x
  fromFloat x = x

--- Numbers that lie on the real line.
class (Num a, Ord a) => Real a where
  --- The nearest `Float`.
  toFloat :: a -> Float

instance Real Int where
  toFloat n = primIntToFloat n

instance Real Float where
  toFloat x = x

--- Whole numbers. An instance defines `toInt`, and either the four divisions or
--- `divMod` and `quotRem`. Division by zero is an error.
class (Real a, Enum a) => Integral a where
  --- Division, rounded down.
  div :: a -> a -> a
  --- What `div` leaves over. It has the sign of the divisor.
  mod :: a -> a -> a
  --- Division, rounded toward zero.
  quot :: a -> a -> a
  --- What `quot` leaves over. It has the sign of the dividend.
  rem :: a -> a -> a
  --- Both `div` and `mod`.
  divMod :: a -> a -> (a, a)
  --- Both `quot` and `rem`.
  quotRem :: a -> a -> (a, a)
  --- Converts to `Int`.
  toInt :: a -> Int

  div x y     = fst (divMod x y)
  mod x y     = snd (divMod x y)
  quot x y    = fst (quotRem x y)
  rem x y     = snd (quotRem x y)
  divMod x y  = (div x y, mod x y)
  quotRem x y = (quot x y, rem x y)

instance Integral Int where
  div x y     = primIntDiv x y
  mod x y     = primIntMod x y
  quot x y    = primIntQuot x y
  rem x y     = primIntRem x y
  divMod x y  = (primIntDiv x y, primIntMod x y)
  quotRem x y = (primIntQuot x y, primIntRem x y)
  toInt n     = n

--- Numbers that can be rounded. An instance defines `properFraction`.
class (Real a, Fractional a) => RealFrac a where
  --- The whole part and the rest, both with the sign of the number.
  properFraction :: Integral b => a -> (b, a)
  --- Rounds toward zero.
  truncate :: Integral b => a -> b
  --- Rounds to the nearest whole number, and a half to the even one.
  round :: Integral b => a -> b
  --- Rounds up.
  ceiling :: Integral b => a -> b
  --- Rounds down.
  floor :: Integral b => a -> b

  truncate x = fst (properFraction x)
  round x    = case properFraction x of
    (n, rest) | abs rest < 0.5 || abs rest == 0.5 && even n -> n
              | rest < 0                                    -> n - 1
              | otherwise                                   -> n + 1
  ceiling x  = case properFraction x of (n, rest) -> if rest > 0 then n + 1 else n
  floor x    = case properFraction x of (n, rest) -> if rest < 0 then n - 1 else n

instance RealFrac Float where
  properFraction x = let n = primPureTruncate x in (fromInt n, x - primIntToFloat n)
  truncate x       = fromInt (primPureTruncate x)
  round x          = fromInt (primPureRound x)
  ceiling x        = fromInt (primPureCeiling x)
  floor x          = fromInt (primPureFloor x)

--- Numbers with the functions of analysis. Angles are in radians.
class Fractional a => Floating a where
  --- Half a turn.
  pi :: a
  --- The exponential function.
  exp :: a -> a
  --- The natural logarithm.
  log :: a -> a
  --- The square root.
  sqrt :: a -> a
  --- A number raised to any power.
  (**) :: a -> a -> a
  --- The logarithm of the second number, with the first as its base.
  logBase :: a -> a -> a
  --- The sine.
  sin :: a -> a
  --- The cosine.
  cos :: a -> a
  --- The tangent.
  tan :: a -> a
  --- The inverse of `sin`.
  asin :: a -> a
  --- The inverse of `cos`.
  acos :: a -> a
  --- The inverse of `tan`.
  atan :: a -> a
  --- The hyperbolic sine.
  sinh :: a -> a
  --- The hyperbolic cosine.
  cosh :: a -> a
  --- The hyperbolic tangent.
  tanh :: a -> a
  --- The inverse of `sinh`.
  asinh :: a -> a
  --- The inverse of `cosh`.
  acosh :: a -> a
  --- The inverse of `tanh`.
  atanh :: a -> a

  sqrt x         = x ** 0.5
  x ** y         = exp (log x * y)
  logBase base x = log x / log base
  tan x          = sin x / cos x
  tanh x         = sinh x / cosh x

instance Floating Float where
  pi      = 3.141592653589793
  exp x   = primPureExp x
  log x   = primPureLog x
  sqrt x  = primFloatSqrt x
  x ** y  = primPurePower x y
  sin x   = primPureSin x
  cos x   = primPureCos x
  tan x   = primPureTan x
  asin x  = primPureAsin x
  acos x  = primPureAcos x
  atan x  = primPureAtan x
  sinh x  = primPureSinh x
  cosh x  = primPureCosh x
  tanh x  = primPureTanh x
  asinh x = primPureAsinh x
  acosh x = primPureAcosh x
  atanh x = primPureAtanh x

--- Whether a number is a multiple of two.
even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

--- Whether a number is not a multiple of two.
odd :: Integral a => a -> Bool
odd n = n `rem` 2 /= 0

--- A number raised to a whole power, which must not be negative.
(^) :: (Num a, Integral b) => a -> b -> a
x ^ power | n > 0     = raise x n
          | n == 0    = 1
          | otherwise = error "negative exponent"
 where n = toInt power

raise :: Num a => a -> Int -> a
raise x n | n == 1    = x
          | even n    = raise (x * x) (n `quot` 2)
          | otherwise = x * raise (x * x) (n `quot` 2)

--- Converts a whole number to any type of number.
fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInt (toInt n)

--- Converts a real number to any type with fractions.
realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromFloat (toFloat x)

-- Lists ----------------------------------------------------------------------

--- The first element of a list.
head :: [a] -> a
head (x : _) = x

--- A list without its first element.
tail :: [a] -> [a]
tail (_ : xs) = xs

--- Whether a list is empty.
null :: [a] -> Bool
null []      = True
null (_ : _) = False

--- Joins two lists.
(++) :: [a] -> [a] -> [a]
[]       ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

--- The number of elements of a list.
length :: [a] -> Int
length xs = lengthFrom 0 xs

lengthFrom :: Int -> [a] -> Int
lengthFrom n []       = n
lengthFrom n (_ : xs) = let m = n + 1 in m `seq` lengthFrom m xs

--- The element at a position, counted from 0.
(!!) :: [a] -> Int -> a
(x : xs) !! n | n == 0 = x
              | n > 0  = xs !! (n - 1)

--- Applies a function to every element.
map :: (a -> b) -> [a] -> [b]
map _ []       = []
map f (x : xs) = f x : map f xs

--- The elements that pass a test.
filter :: (a -> Bool) -> [a] -> [a]
filter _ []       = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

--- Combines the elements from the left: `foldl f z [a, b]` is `f (f z a) b`.
foldl :: (b -> a -> b) -> b -> [a] -> b
foldl _ z []       = z
foldl f z (x : xs) = foldl f (f z x) xs

--- Like `foldl`, starting with the first element.
foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 f (x : xs) = foldl f x xs

--- Combines the elements from the right: `foldr f z [a, b]` is `f a (f b z)`.
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr _ z []       = z
foldr f z (x : xs) = f x (foldr f z xs)

--- Like `foldr`, starting with the last element.
foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [x]              = x
foldr1 f (x : xs@(_ : _)) = f x (foldr1 f xs)

--- Joins a list of lists.
concat :: [[a]] -> [a]
concat []         = []
concat (xs : xss) = xs ++ concat xss

--- Applies a function to every element, and joins the results.
concatMap :: (a -> [b]) -> [a] -> [b]
concatMap _ []       = []
concatMap f (x : xs) = f x ++ concatMap f xs

--- The elements in the opposite order.
reverse :: [a] -> [a]
reverse xs = reverseOnto [] xs

reverseOnto :: [a] -> [a] -> [a]
reverseOnto done []       = done
reverseOnto done (x : xs) = reverseOnto (x : done) xs

--- Whether all elements are True.
and :: [Bool] -> Bool
and []       = True
and (b : bs) = b && and bs

--- Whether some element is True.
or :: [Bool] -> Bool
or []       = False
or (b : bs) = b || or bs

--- Whether some element passes a test.
any :: (a -> Bool) -> [a] -> Bool
any _ []       = False
any p (x : xs) = p x || any p xs

--- Whether all elements pass a test.
all :: (a -> Bool) -> [a] -> Bool
all _ []       = True
all p (x : xs) = p x && all p xs

--- Whether a value is in a list.
elem :: Eq a => a -> [a] -> Bool
elem _ []       = False
elem x (y : ys) = x == y || elem x ys

--- Whether a value is not in a list.
notElem :: Eq a => a -> [a] -> Bool
notElem _ []       = True
notElem x (y : ys) = x /= y && notElem x ys

--- The value that is first paired with a key.
lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _   []              = Nothing
lookup key ((k, v) : rest) = if key == k then Just v else lookup key rest

--- The infinite list `[x, f x, f (f x), ...]`.
iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

--- An infinite list of one value.
repeat :: a -> [a]
repeat x = x : repeat x

--- A list of so many copies of one value.
replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

--- So many elements from the front, or all if there are fewer.
take :: Int -> [a] -> [a]
take n list
  | n <= 0    = []
  | otherwise = fcase list of
      []     -> []
      x : xs -> x : take (n - 1) xs

--- What `take` leaves.
drop :: Int -> [a] -> [a]
drop n list
  | n <= 0    = list
  | otherwise = fcase list of
      []     -> []
      _ : xs -> drop (n - 1) xs

--- Both `take` and `drop`.
splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0    = ([], list)
  | otherwise = fcase list of
      []     -> ([], [])
      x : xs -> let (front, back) = splitAt (n - 1) xs in (x : front, back)

--- The elements before the first that does not pass a test.
takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ []       = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []

--- What `takeWhile` leaves.
dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ []            = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

--- Both `takeWhile` and `dropWhile`.
span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x : xs)
  | p x       = let (front, back) = span p xs in (x : front, back)
  | otherwise = ([], list)

--- Splits a list before the first element that passes a test.
break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break p list@(x : xs)
  | p x       = ([], list)
  | otherwise = let (front, back) = break p xs in (x : front, back)

--- Pairs the elements of two lists, as far as the shorter goes.
zip :: [a] -> [b] -> [(a, b)]
zip []       _        = []
zip (_ : _)  []       = []
zip (x : xs) (y : ys) = (x, y) : zip xs ys

--- Like `zip`, for three lists.
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ys zs = zipWith3 (\x y z -> (x, y, z)) xs ys zs

--- Combines the elements of two lists, as far as the shorter goes.
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith _ []       _        = []
zipWith _ (_ : _)  []       = []
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys

--- Like `zipWith`, for three lists.
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 _ []       _        _        = []
zipWith3 _ (_ : _)  []       _        = []
zipWith3 _ (_ : _)  (_ : _)  []       = []
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs

--- Turns a list of pairs into a pair of lists.
unzip :: [(a, b)] -> ([a], [b])
unzip []              = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

--- Turns a list of triples into a triple of lists.
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 []                 = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

-- Characters and text --------------------------------------------------------

characterCount :: Int
characterCount = 0x110000

--- The code point of a character.
ord :: Char -> Int
ord c = primOrd c

--- The character with this code point.
chr :: Int -> Char
chr n = primChr n

--- Whether a character is one of `A` to `Z`.
isUpper :: Char -> Bool
isUpper c = c >= 'A' && c <= 'Z'

--- Whether a character is one of `a` to `z`.
isLower :: Char -> Bool
isLower c = c >= 'a' && c <= 'z'

--- Whether a character is a letter of ASCII.
isAlpha :: Char -> Bool
isAlpha c = isLower c || isUpper c

--- Whether a character is a decimal digit.
isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

--- Whether a character is a letter of ASCII or a digit.
isAlphaNum :: Char -> Bool
isAlphaNum c = isAlpha c || isDigit c

--- Whether a character is `0` or `1`.
isBinDigit :: Char -> Bool
isBinDigit c = c == '0' || c == '1'

--- Whether a character is an octal digit.
isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

--- Whether a character is a hexadecimal digit, in either case.
isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'

--- Whether a character is white space.
isSpace :: Char -> Bool
isSpace c | c <= ' '   = c == ' ' || c >= '\t' && c <= '\r'
          | c < '\xA0' = False
          | otherwise  = isWideSpace c

isWideSpace :: Char -> Bool
isWideSpace c = c >= '\x2000' && c <= '\x200A' || c `elem` "\xA0\x1680\x202F\x205F\x3000"

-- The value of a hexadecimal digit.
digitValue :: Char -> Int
digitValue c | isDigit c = ord c - ord '0'
             | isUpper c = ord c - ord 'A' + 10
             | otherwise = ord c - ord 'a' + 10

-- The number that digits stand for in a base.
digitsValue :: Int -> String -> Int
digitsValue base digits = foldl (\n c -> n * base + digitValue c) 0 digits

-- To walk a line or a word twice is cheaper than the lazy pairs of break.

--- Splits text at its line ends, which are dropped.
lines :: String -> [String]
lines []           = []
lines text@(_ : _) = takeWhile (/= '\n') text : lines (afterLine text)

afterLine :: String -> String
afterLine []       = []
afterLine (c : cs) = if c == '\n' then cs else afterLine cs

--- Joins lines, with a line end after each.
unlines :: [String] -> String
unlines []            = []
unlines (line : rest) = line ++ '\n' : unlines rest

--- Splits text at white space, which is dropped.
words :: String -> [String]
words [] = []
words (c : cs) | isSpace c = words cs
               | otherwise = (c : restOfWord cs) : wordsAfter cs

restOfWord :: String -> String
restOfWord []       = []
restOfWord (c : cs) = if isSpace c then [] else c : restOfWord cs

wordsAfter :: String -> [String]
wordsAfter []       = []
wordsAfter (c : cs) = if isSpace c then words cs else wordsAfter cs

--- Joins words, with a space between them.
unwords :: [String] -> String
unwords []            = []
unwords (word : rest) = word ++ spaced rest
 where
  spaced []       = []
  spaced (w : ws) = ' ' : w ++ spaced ws

--- Whether two strings are equal.
eqString :: String -> String -> Bool
eqString s t = s == t

-- Showing --------------------------------------------------------------------

--- Text that is put in front of other text, so that joining is cheap.
type ShowS = String -> String

--- Types that can be written as text. An instance defines `show` or `showsPrec`.
class Show a where
  --- A value as text.
  show :: a -> String
  --- A value as text, in brackets if the precedence around it, 0 to 11, needs them.
  showsPrec :: Int -> a -> ShowS
  --- A list of values as text. It lets strings have a form of their own.
  showList :: [a] -> ShowS

  show x             = showsPrec 0 x []
  showsPrec _ x rest = show x ++ rest
  showList []       rest = '[' : ']' : rest
  showList (x : xs) rest = '[' : showCommas (shows x : map shows xs) (']' : rest)

instance Show Int where
  show n = primShowInt n []
  showsPrec d n rest | n < 0 && d > 6 = '(' : primShowInt n (')' : rest)
                     | otherwise      = primShowInt n rest

instance Show Float where
  show x = primPureShowFloat x
  showsPrec d x rest = let text = primPureShowFloat x
                       in showParen (d > 6 && head text == '-') (showString text) rest

instance Show Char where
  showsPrec _ c rest = '\'' : showEscaped '\'' c ('\'' : rest)
  showList []           rest = '"' : '"' : rest
  showList text@(_ : _) rest = '"' : foldr (showEscaped '"') ('"' : rest) text

instance Show () where
  showsPrec _ () rest = '(' : ')' : rest

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

--- A value as text, with no brackets around it.
shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

--- Puts a character in front.
showChar :: Char -> ShowS
showChar c rest = c : rest

--- Puts a string in front, as it is.
showString :: String -> ShowS
showString text rest = text ++ rest

--- Puts brackets around text, if the condition holds.
showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

--- Writes components as a tuple.
showTuple :: [ShowS] -> ShowS
showTuple parts rest = '(' : showCommas parts (')' : rest)

showCommas :: [ShowS] -> ShowS
showCommas []             rest = rest
showCommas (first : more) rest = first (foldr (\part after -> ',' : part after) rest more)

-- A character as it stands between two of quote.
showEscaped :: Char -> Char -> ShowS
showEscaped quote c rest
  | c == quote || c == '\\' = '\\' : c : rest
  | c >= ' ' && c <= '~'    = c : rest
  | c >= '\a' && c <= '\r'  = '\\' : escapeLetters !! (ord c - ord '\a') : rest
  | otherwise               = '\\' : ['0' | ord c < 10] ++ shows (ord c) apart
 where
  -- Keeps a digit from being read as more of the escape.
  apart = case rest of
    next : _ | isDigit next -> '\\' : '&' : rest
    _                       -> rest

-- The letters of the escapes for the characters 7 to 13.
escapeLetters :: String
escapeLetters = "abtnvfr"

-- The names of the characters 0 to 32.
controlNames :: [String]
controlNames = words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE"
            ++ words "DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

-- Reading --------------------------------------------------------------------

--- A parser: gives each value that the text may start with, and the text after it.
type ReadS a = String -> [(a, String)]

--- Types that can be read from the text that `show` writes. An instance defines `readsPrec`.
class Read a where
  --- Parses a value that stands under a precedence, from 0 to 11.
  readsPrec :: Int -> ReadS a
  --- Parses a list of values. It lets strings have a form of their own.
  readList :: ReadS [a]

  readList text = readParen False readBracketed text

instance Read Int where
  readsPrec d text = readSigned number d text
   where number token = [digitsValue 10 token | not (null token), all isDigit token]

instance Read Float where
  readsPrec d text = readSigned number d text
   where
    number token = [primPureReadFloat token | any isDigit (take 1 token) || token `elem` ["NaN", "Infinity"]]

instance Read Char where
  readsPrec _ text = readParen False character text
   where character s = [(c, rest) | ('\'' : body, rest) <- lex s, ([c], _) <- readQuoted '\'' body]
  readList text = readParen False (\s -> string s ++ readBracketed s) text
   where string s = [(cs, rest) | ('"' : body, rest) <- lex s, (cs, _) <- readQuoted '"' body]

instance Read () where
  readsPrec _ text = readParen False (\s -> [((), u) | t <- readToken "(" s, u <- readToken ")" t]) text

instance Read a => Read [a] where
  readsPrec _ text = readList text

--- Parses a value at the start of a text.
reads :: Read a => ReadS a
reads text = readsPrec 0 text

--- The value that a whole text stands for. It fails unless there is exactly one.
read :: Read a => String -> a
read text = case [x | (x, rest) <- reads text, all isSpace rest] of
  [x] -> x

--- Lets a parser's text stand in brackets. If the condition holds, it must.
readParen :: Bool -> ReadS a -> ReadS a
readParen needed parser text = if needed then bracketed else parser text ++ bracketed
 where
  bracketed = [ (x, rest) | s <- readToken "(" text, (x, t) <- readParen False parser s
                          , rest <- readToken ")" t ]

-- The readsPrec of a derived instance. It is given, with their precedences, parsers
-- for constructors, and for the rest of those that follow an operand of their own
-- type. To share brackets and first operands keeps deep nesting from taking
-- exponential time.
readDerived :: [(Int, ReadS a)] -> [(Int, a -> ReadS a)] -> Int -> ReadS a
readDerived forms operators d text =
     [parse | (p, form) <- forms, d <= p, (x, s) <- form text, parse <- extend p x s]
  ++ [ parse | s <- readToken "(" text, (x, t) <- readDerived forms operators 0 s
             , u <- readToken ")" t, parse <- extend 11 x u ]
 where
  extend own x s = (x, s) : [ parse | (p, operator) <- operators, d <= p, p < own
                                    , (y, t) <- operator x s, parse <- extend p y t ]

-- The text after a token, if it starts with that token. Derived instances use it.
readToken :: String -> String -> [String]
readToken expected text
  | take 1 start == take 1 expected = [rest | (token, rest) <- lex start, token == expected]
  | otherwise                       = [] -- as most tries end, without scanning a long token
 where start = dropWhile isSpace text

-- Parses a number, given the values of a token without a sign.
readSigned :: Num a => (String -> [a]) -> Int -> ReadS a
readSigned number d text = readParen False unsigned text ++ readParen (d > 6) negative text
 where
  unsigned s = [(n, rest) | (token, rest) <- lex s, n <- number token]
  negative s = [(negate n, rest) | t <- readToken "-" s, (n, rest) <- unsigned t]

-- Parses a list in square brackets.
readBracketed :: Read a => ReadS [a]
readBracketed text = [list | s <- readToken "[" text, list <- close [] s ++ element [] s]
 where
  close done s   = [(reverse done, rest) | rest <- readToken "]" s]
  element done s = [list | (x, t) <- reads s, list <- more (x : done) t]
  more done s    = close done s ++ concatMap (element done) (readToken "," s)

--- Parses one token of Curry, after any white space. At the end of the text the
--- token is empty.
lex :: ReadS String
lex [] = [([], [])]
lex text@(c : cs)
  | isSpace c             = lex cs
  | isDigit c             = [lexNumber text]
  | c `elem` ",()[]{};`"  = [([c], cs)]
  | c == '"' || c == '\'' = [ (c : body, rest) | (chars, _) <- readQuoted c cs, c == '"' || length chars == 1
                                               , (body, rest) <- [lexQuoted c cs] ]
  | inName c              = [span inName text]
  | isSymbol c            = [span isSymbol text]
  | otherwise             = []
 where
  isSymbol x = x `elem` "~!@#$%^&*+-=<>?./|\\:"
  inName x   = isAlphaNum x || x == '_' || x == '\'' || x > '\DEL' && not (isSpace x)

lexNumber :: String -> (String, String)
lexNumber text = (whole ++ fraction ++ scale, rest)
 where
  (whole, afterWhole)       = span isDigit text
  (fraction, afterFraction) = case afterWhole of
    '.' : s -> digitsAfter "." s afterWhole
    _       -> ([], afterWhole)
  (scale, rest)             = case afterFraction of
    e : sign : s | e `elem` "eE" && sign `elem` "+-" -> digitsAfter [e, sign] s afterFraction
    e : s        | e `elem` "eE"                     -> digitsAfter [e] s afterFraction
    _                                                -> ([], afterFraction)
  digitsAfter mark s unread = case span isDigit s of
    ([], _)         -> ([], unread)
    (digits, after) -> (mark ++ digits, after)

-- Splits text after the quote that closes a well-formed literal.
lexQuoted :: Char -> String -> (String, String)
lexQuoted quote text = scan [] text
 where
  scan done (c : cs)
    | c == quote = (reverse (c : done), cs)
    | c == '\\'  = case cs of
        '^' : x : s   -> scan (x : '^' : c : done) s
        x : s
          | isSpace x -> case span isSpace cs of (gap, end : t) -> scan (end : reverseOnto (c : done) gap) t
          | otherwise -> scan (x : c : done) s
    | otherwise  = scan (c : done) cs

-- Parses the characters of a literal, and its closing quote.
readQuoted :: Char -> ReadS String
readQuoted quote text = scan [] text
 where
  scan _    [] = []
  scan done (c : cs)
    | c == quote = [(reverse done, cs)]
    | c /= '\\'  = scan (c : done) cs
    | otherwise  = case cs of
        '&' : s           -> scan done s
        x : s | isSpace x -> case dropWhile isSpace s of
                               '\\' : t -> scan done t
                               _        -> []
        _                 -> case readEscape cs of
                               (x, s) : _ -> scan (x : done) s
                               []         -> []

-- Parses what follows a backslash. Of SOH and SO, the longer comes first.
readEscape :: ReadS Char
readEscape [] = []
readEscape text@(c : cs)
  | c `elem` "\\\"'" = [(c, cs)]
  | c == '^'         = [(chr (ord x - ord '@'), drop 1 cs) | x <- take 1 cs, x >= '@', x <= '_']
  | c == 'x'         = code 16 (span isHexDigit cs)
  | c == 'o'         = code 8 (span isOctDigit cs)
  | isDigit c        = code 10 (span isDigit text)
  | isLower c        = [(x, cs) | (letter, x) <- zip escapeLetters ['\a' ..], letter == c]
  | otherwise        = [ (x, rest) | (name, x) <- ("DEL", '\DEL') : zip controlNames ['\NUL' ..]
                                   , (front, rest) <- [splitAt (length name) text], front == name ]
 where
  code base (digits, rest) = [ (chr n, rest) | not (null digits), let n = digitsValue base digits
                                             , n < characterCount ]

-- Monoids --------------------------------------------------------------------

--- Types with an associative operation and a neutral element.
class Monoid a where
  --- The neutral element.
  mempty :: a
  --- The operation.
  mappend :: a -> a -> a
  --- Combines all elements of a list.
  mconcat :: [a] -> a

  mconcat xs = foldr mappend mempty xs

instance Monoid () where
  mempty      = ()
  mappend _ _ = ()

instance Monoid [a] where
  mempty        = []
  mappend xs ys = xs ++ ys
  mconcat xss   = concat xss

instance Monoid Ordering where
  mempty = EQ
  mappend LT _     = LT
  mappend EQ order = order
  mappend GT _     = GT

instance Monoid a => Monoid (Maybe a) where
  mempty = Nothing
  mappend Nothing  m        = m
  mappend (Just x) Nothing  = Just x
  mappend (Just x) (Just y) = Just (mappend x y)

instance Monoid b => Monoid (a -> b) where
  mempty _      = mempty
  mappend f g x = mappend (f x) (g x)

instance Monoid a => Monoid (IO a) where
  mempty      = return mempty
  mappend m n = liftM2 mappend m n

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)
  mappend (a, b) (a', b') = (mappend a a', mappend b b')

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)
  mappend (a, b, c) (a', b', c') = (mappend a a', mappend b b', mappend c c')

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)
  mappend (a, b, c, d) (a', b', c', d') = (mappend a a', mappend b b', mappend c c', mappend d d')

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)
  mappend (a, b, c, d, e) (a', b', c', d', e') =
    (mappend a a', mappend b b', mappend c c', mappend d d', mappend e e')

-- Functors and monads --------------------------------------------------------

--- Containers and computations whose results can be changed by a function.
class Functor f where
  --- Applies a function to every result.
  fmap :: (a -> b) -> f a -> f b
  --- Replaces every result by one value.
  (<$) :: a -> f b -> f a

  x <$ m = fmap (const x) m

--- Computations that can run in sequence. An instance defines `pure`, and `<*>` or `liftA2`.
class Functor f => Applicative f where
  --- The computation that only gives this result.
  pure :: a -> f a
  --- Runs both sides, and applies the left result to the right one.
  (<*>) :: f (a -> b) -> f a -> f b
  --- Runs both sides, and keeps the right result.
  (*>) :: f a -> f b -> f b
  --- Runs both sides, and keeps the left result.
  (<*) :: f a -> f b -> f a
  --- Runs two computations, and combines their results.
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c

  m <*> n      = liftA2 id m n
  m *> n       = (id <$ m) <*> n
  m <* n       = liftA2 const m n
  liftA2 f m n = fmap f m <*> n

--- Computations with alternatives. An instance defines `empty` and `<|>`.
class Applicative f => Alternative f where
  --- The computation without a result.
  empty :: f a
  --- Tries the left side, and the right one.
  (<|>) :: f a -> f a -> f a
  --- Repeats a computation, at least once.
  some :: f a -> f [a]
  --- Repeats a computation, perhaps not at all.
  many :: f a -> f [a]

  some m = fmap (:) m <*> many m
  many m = some m <|> pure []

--- Computations that may depend on earlier results. An instance defines `>>=`.
class Applicative m => Monad m where
  --- Runs the left side, and then what the function makes of its result.
  (>>=) :: m a -> (a -> m b) -> m b
  --- Runs the left side, and then the right one.
  (>>) :: m a -> m b -> m b
  --- The computation that only gives this result.
  return :: a -> m a

  m >> n   = m >>= \_ -> n
  return x = pure x

--- Monads that can give up, as `do` does when a pattern does not match.
class Monad m => MonadFail m where
  --- Gives up, with a message.
  fail :: String -> m a

instance Functor [] where
  fmap f xs = map f xs

instance Applicative [] where
  pure x    = [x]
  fs <*> xs = concatMap (\f -> map f xs) fs

instance Alternative [] where
  empty     = []
  xs <|> ys = xs ++ ys

instance Monad [] where
  xs >>= f = concatMap f xs

instance MonadFail [] where
  fail _ = []

instance Functor Maybe where
  fmap _ Nothing  = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure x = Just x
  Nothing <*> _ = Nothing
  Just f  <*> m = fmap f m
  m *> n = m >> n

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> m = m
  Just x  <|> _ = Just x

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x  >>= f = f x

instance MonadFail Maybe where
  fail _ = Nothing

instance Functor (Either e) where
  fmap _ (Left e)  = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure x = Right x
  Left e  <*> _ = Left e
  Right f <*> m = fmap f m
  m *> n = m >> n

instance Monad (Either e) where
  Left e  >>= _ = Left e
  Right x >>= f = f x

instance Functor ((->) r) where
  fmap f g = f . g

instance Applicative ((->) r) where
  pure x  = const x
  f <*> g = \r -> f r (g r)

instance Monad ((->) r) where
  m >>= f = \r -> f (m r) r

--- The same as `fmap`.
(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

--- `>>=` with its sides swapped.
(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

--- `<*>` in terms of `>>=`.
ap :: Monad m => m (a -> b) -> m a -> m b
ap m n = m >>= \f -> n >>= \x -> return (f x)

--- Runs two computations, and combines their results.
liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM2 f m n = m >>= \x -> n >>= \y -> return (f x y)

--- Runs computations in order, and collects their results.
sequence :: Monad m => [m a] -> m [a]
sequence []       = return []
sequence (m : ms) = m >>= \x -> sequence ms >>= \xs -> return (x : xs)

--- Runs computations in order, and drops their results.
sequence_ :: Monad m => [m a] -> m ()
sequence_ []       = return ()
sequence_ (m : ms) = m >> sequence_ ms

--- Runs a computation for each element, and collects the results.
mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM _ []       = return []
mapM f (x : xs) = f x >>= \y -> mapM f xs >>= \ys -> return (y : ys)

--- Runs a computation for each element, and drops the results.
mapM_ :: Monad m => (a -> m b) -> [a] -> m ()
mapM_ _ []       = return ()
mapM_ f (x : xs) = f x >> mapM_ f xs

-- Input and output -----------------------------------------------------------

--- Actions that may change the world, and then give a result.
newtype IO a = IO (() -> IOResult a)

-- An action has had its effects once this constructor is known.
data IOResult a = IOResult a

--- The name of a file.
type FilePath = String

--- What `catch` sees: a fault of the system, or one that the program raised.
data IOError = IOError String | UserError String | FailError String | NondetError String
  deriving Eq

instance Show IOError where
  show (IOError message)     = "i/o error: " ++ message
  show (UserError message)   = "user error: " ++ message
  show (FailError message)   = "fail error: " ++ message
  show (NondetError message) = "nondet error: " ++ message

runIO :: IO a -> () -> IOResult a
runIO (IO action) world = action world

-- The result of an action, which runs when that is needed. Any branch of a search
-- may have effects on this world.
performIO :: IO a -> a
performIO m = case runIO m primUnsafeWorld of IOResult x -> x

instance Functor IO where
  fmap f m = IO (\world -> case runIO m world of IOResult x -> IOResult (f x))

instance Applicative IO where
  pure x  = IO (\_ -> IOResult x)
  m <*> n = ap m n
  m *> n  = m >> n

instance Alternative IO where
  empty   = fail "no alternative"
  m <|> n = m `catch` \_ -> n

-- The second action is a tail call, so a loop of actions needs no stack.
instance Monad IO where
  m >>= f  = IO (\world -> case runIO m world of IOResult x -> runIO (f x) world)
  m >> n   = IO (\world -> case runIO m world of IOResult _ -> runIO n world)
  return x = IO (\_ -> IOResult x)

instance MonadFail IO where
  fail message = ioError (UserError message)

--- An error with a message of the program's own.
userError :: String -> IOError
userError message = UserError message

--- The action that raises an error.
ioError :: IOError -> IO a
ioError problem = IO (\_ -> throw problem)
 where
  throw (IOError message)     = primThrow 0 $## message
  throw (UserError message)   = primThrow 1 $## message
  throw (FailError message)   = primThrow 2 $## message
  throw (NondetError message) = primThrow 3 $## message

--- Runs an action. If that raises an error, also by `error`, the handler goes on.
catch :: IO a -> (IOError -> IO a) -> IO a
catch action handler = IO (\world -> case primTry (runIO action world) of
  (kind, message, result) | kind < 0  -> result
                          | otherwise -> runIO (handler (thrown kind message)) world)

-- The error that primTry reports.
thrown :: Int -> String -> IOError
thrown kind message = case kind of
  0 -> IOError message
  2 -> FailError message
  3 -> NondetError message
  _ -> UserError message

--- Reads a character from standard input. At its end this is an error.
getChar :: IO Char
getChar = readCharFrom 0

--- Reads a line from standard input, and drops its line end.
getLine :: IO String
getLine = readLineFrom 0

--- Writes a character to standard output.
putChar :: Char -> IO ()
putChar c = primPutChar 1 c

--- Writes text to standard output, as it is evaluated.
putStr :: String -> IO ()
putStr text = writeTo 1 text

--- Writes text and a line end to standard output.
putStrLn :: String -> IO ()
putStrLn text = writeTo 1 text >> putChar '\n'

--- Shows a value on a line of standard output.
print :: Show a => a -> IO ()
print x = putStrLn (show x)

--- What a file holds now, as UTF-8. It is kept as bytes until the characters are needed.
readFile :: FilePath -> IO String
readFile path = withHandle path 0 readAllFrom

--- Replaces what a file holds by a text.
writeFile :: FilePath -> String -> IO ()
writeFile path text = withHandle path 1 (\handle -> writeTo handle text)

--- Adds text to the end of a file.
appendFile :: FilePath -> String -> IO ()
appendFile path text = withHandle path 2 (\handle -> writeTo handle text)

-- Here a handle is a number, with 0 to 2 for the standard streams, and a mode is
-- 0 to read, 1 to write or 2 to append. System.IO gives both their types.

withHandle :: FilePath -> Int -> (Int -> IO a) -> IO a
withHandle path mode use = do
  handle <- primOpen path mode
  result <- use handle `catch` \problem -> primClose handle >> ioError problem
  primClose handle
  return result

writeTo :: Int -> String -> IO ()
writeTo handle text = IO (writeChars handle text)

writeChars :: Int -> String -> () -> IOResult ()
writeChars handle text world = case text of
  []     -> IOResult ()
  c : cs -> case runIO (primPutChar handle c) world of IOResult _ -> writeChars handle cs world

readCharFrom :: Int -> IO Char
readCharFrom handle = primReadChar handle >>= \text -> if null text then endOfInput else return (head text)

-- A line may arrive in pieces, of which only the last has a line end.
readLineFrom :: Int -> IO String
readLineFrom handle = primReadLine handle >>= \piece -> if null piece then endOfInput else from piece
 where
  from piece | null piece        = return []
             | '\n' `elem` piece = return (takeWhile (/= '\n') piece)
             | otherwise         = fmap (piece ++) (primReadLine handle >>= from)

readAllFrom :: Int -> IO String
readAllFrom handle = more []
 where
  more pieces = primReadChunk handle >>= \piece ->
    if null piece then return (concat (reverse pieces)) else more (piece : pieces)

-- The same, but from a pipe or a terminal on demand. The handle is closed afterwards, or left open.
contentsOf :: Int -> Bool -> IO String
contentsOf handle closes = primReadLazily handle closes >>= \lazy -> case lazy of
  text : _ -> return text
  []       -> readAllFrom handle <* (if closes then primClose handle else return ())

endOfInput :: IO a
endOfInput = ioError (IOError "end of input")

-- Primitives -----------------------------------------------------------------

-- Of the engine: see compiler/core/primitives.go.

primIntAdd, primIntSub, primIntMul, primIntDiv, primIntMod, primIntQuot, primIntRem :: Int -> Int -> Int
primIntAdd external
primIntSub external
primIntMul external
primIntDiv external
primIntMod external
primIntQuot external
primIntRem external

primIntEq, primIntLt, primIntLe :: Int -> Int -> Bool
primIntEq external
primIntLt external
primIntLe external

primCharEq, primCharLt, primCharLe :: Char -> Char -> Bool
primCharEq external
primCharLt external
primCharLe external

primOrd :: Char -> Int
primOrd external

primChr :: Int -> Char
primChr external

primFloatAdd, primFloatSub, primFloatMul, primFloatDiv :: Float -> Float -> Float
primFloatAdd external
primFloatSub external
primFloatMul external
primFloatDiv external

primFloatEq, primFloatLt, primFloatLe :: Float -> Float -> Bool
primFloatEq external
primFloatLt external
primFloatLe external

primFloatSqrt :: Float -> Float
primFloatSqrt external

primIntToFloat :: Int -> Float
primIntToFloat external

primShowInt :: Int -> String -> String
primShowInt external

primEnsureNotFree, primNormalForm, primGroundForm :: a -> a
primEnsureNotFree external
primNormalForm external
primGroundForm external

primUnify, primUnifyLazy :: a -> a -> Bool
primUnify external
primUnifyLazy external

primAnd :: Bool -> Bool -> Bool
primAnd external

primEncapsulate :: (a -> b) -> a -> [b]
primEncapsulate external

primThrow :: Int -> String -> a
primThrow external

primTry :: a -> (Int, String, a)
primTry external

primPutChar :: Int -> Char -> IO ()
primPutChar external

primReadLazily :: Int -> Bool -> IO [String]
primReadLazily external

primUnsafeWorld :: ()
primUnsafeWorld external

-- Of the host: see fair/host/primitives.go.

primPureExp, primPureLog, primPureSin, primPureCos, primPureTan, primPureAsin, primPureAcos,
  primPureAtan, primPureSinh, primPureCosh, primPureTanh, primPureAsinh, primPureAcosh,
  primPureAtanh :: Float -> Float
primPureExp external
primPureLog external
primPureSin external
primPureCos external
primPureTan external
primPureAsin external
primPureAcos external
primPureAtan external
primPureSinh external
primPureCosh external
primPureTanh external
primPureAsinh external
primPureAcosh external
primPureAtanh external

primPurePower :: Float -> Float -> Float
primPurePower external

primPureTruncate, primPureRound, primPureCeiling, primPureFloor :: Float -> Int
primPureTruncate external
primPureRound external
primPureCeiling external
primPureFloor external

primPureShowFloat :: Float -> String
primPureShowFloat external

primPureReadFloat :: String -> Float
primPureReadFloat external

primOpen :: String -> Int -> IO Int
primOpen external

primClose :: Int -> IO ()
primClose external

primReadChar, primReadLine, primReadChunk :: Int -> IO String
primReadChar external
primReadLine external
primReadChunk external
