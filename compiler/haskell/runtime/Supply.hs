{-# LANGUAGE ExistentialQuantification, LambdaCase, RankNTypes, ScopedTypeVariables #-}
-- | The run-time library of the translation with identifier supplies.
--
-- A choice is a constructor with an identifier. A function that meets one applies itself to both
-- sides, and keeps the identifier. The search then takes the same side of all choices that have
-- one identifier, which is call-time choice. Haskell's own sharing does the rest.
module Supply where

import Data.Bits (shiftL)
import qualified Data.Map as Map
import GHC.Exts (Any)
import GHC.Num (integerLog2)
import Prelude hiding (Bool (..), Char, Float, Int, seq)
import qualified Prelude as H
import Search
import Term
import Unsafe.Coerce (unsafeCoerce)

-- * Identifiers

-- | The bits of a key are a path in an infinite tree. The marks name the set functions in whose
-- arguments the identifier stands, innermost first.
data ID = ID { marks :: [Integer], key :: Integer }

-- | A supply is the tree below an identifier.
type Supply = ID

initialSupply :: Supply
initialSupply = ID [] 1

-- | The parts of a supply, from 1 up, have no identifier in common.
part :: H.Int -> Supply -> Supply
part k s = ID (marks s) (key s `shiftL` k + 1)

-- * What every type has

class Curry a where
  choice :: ID -> a -> a -> a
  pending :: Pending a -> a
  view :: a -> View a
  -- | A term for each constructor, with its fields 'unset'.
  constructors :: [a]
  constructors = []
  isCharacter :: a -> H.Bool
  isCharacter _ = H.False
  -- | Says of all that is open in a value that it is outside the set function with this key.
  mark :: Integer -> a -> a
  mark = markParts

data View a = Value (Spine a) | Choice ID a a | Pending (Pending a)

-- | A constructor, applied to its fields.
data Spine a = Con Symbol a | forall b. Curry b => Spine (b -> a) :@ b
infixl 9 :@

-- | What only the search can deal with.
data Pending a
  = Failure [Integer]
  | Free ID
  | Constraint [Integer] (Store -> (Store, a)) -- reads or adds to what the branch has decided
  | Output Integer H.Char a

type Store = Map.Map Integer Decision

-- | A key belongs to one variable or call, so its value is read at the type at which it was written.
data Decision = Side H.Bool | Bound Any | LazilyBound Any

data Field = forall b. Curry b => Field b

symbolOf :: Spine a -> Symbol
symbolOf (Con symbol _) = symbol
symbolOf (f :@ _) = symbolOf f

fieldsOf :: Spine a -> [Field]
fieldsOf (Con _ _) = []
fieldsOf (f :@ x) = fieldsOf f ++ [Field x]

mapFields :: (forall b. Curry b => H.Int -> b -> b) -> Spine a -> a
mapFields _ (Con _ con) = con
mapFields change (f :@ x) = mapFields change f (change (1 + length (fieldsOf f)) x)

unset :: a
unset = error "a field of a generator was read"

-- * Matching

failed :: Curry a => a
failed = pending (Failure [])

isValue :: Curry a => a -> H.Bool
isValue x = case view x of { Value _ -> H.True; _ -> H.False }

-- | The last rule of a function: it moves the function below whatever is no constructor.
pull :: (Curry a, Curry b) => (ID -> b) -> (a -> b) -> a -> b
pull onVariable f x = case view x of
  Value _ -> failed
  Choice i l r -> choice i (f l) (f r)
  Pending (Failure ms) -> pending (Failure ms)
  Pending (Constraint ms solve) -> pending (Constraint ms (fmap f . solve))
  Pending (Output h c y) -> pending (Output h c (f y))
  Pending (Free v) -> onVariable v

-- | Goes on with what a variable is bound to, and whether lazily, or else with the second argument.
lookUp :: (Curry a, Curry b) => ID -> b -> (H.Bool -> a -> b) -> b
lookUp v unbound bound = pending . Constraint (marks v) $ \store -> (,) store $ case Map.lookup (key v) store of
  Just (Bound x) -> bound H.False (seenAs v (unsafeCoerce x))
  Just (LazilyBound x) -> bound H.True (seenAs v (unsafeCoerce x))
  _ -> unbound

seenAs :: Curry a => ID -> a -> a
seenAs v x = foldr mark x (marks v)

bind :: Curry b => (Any -> Decision) -> ID -> a -> b -> b
bind how v x rest = pending (Constraint (marks v) (\store -> (Map.insert (key v) (how (unsafeCoerce x)) store, rest)))

rigid :: (Curry a, Curry b) => (a -> b) -> a -> b
rigid f = pull (\v -> lookUp v suspend (const f)) f

-- | Binds an unbound variable to a generator: a choice among the patterns, over new variables.
narrow :: (Curry a, Curry b) => [a] -> (a -> b) -> a -> b
narrow patterns f = pull (\v -> let x = generate v { marks = [] } patterns in lookUp v (bind Bound v x (f (seenAs v x))) (const f)) f
 where
  generate _ [] = suspend
  generate s [x] = case view x of { Value c -> mapFields (\k _ -> free (part k s)) c; _ -> x }
  generate s (x : xs) = choice (part 1 s) (generate (part 2 s) [x]) (generate (part 3 s) xs)

free :: Curry a => Supply -> a
free = pending . Free

-- | Goes on with a constructor or an unbound variable.
headForm :: (Curry a, Curry b) => a -> (a -> b) -> b
headForm x f = if isValue x then f x else pull (\v -> lookUp v (f x) (const (`headForm` f))) (`headForm` f) x

normalForm :: forall a b. (Curry a, Curry b) => a -> (a -> b) -> b
normalForm x f = headForm x $ \y -> case view y of { Value c -> fields c f; _ -> f y }
 where
  fields :: Spine c -> (c -> b) -> b
  fields (Con _ con) k = k con
  fields (g :@ y) k = fields g (\con -> normalForm y (k . con))

-- | The second pass sees the bindings that the first has made.
finalForm :: (Curry a, Curry b) => a -> (a -> b) -> b
finalForm x f = normalForm x (`normalForm` f)

-- | Of a normal form.
term :: Curry a => a -> Term
term x = case view x of
  Value c -> Term (symbolOf c) [term y | Field y <- fieldsOf c]
  Pending (Free v) -> Unknown (key v)
  _ -> error "not a normal form"

-- * Unification

primUnify :: Curry a => a -> a -> Bool
primUnify a b = headForm a $ \a' -> headForm b $ \y -> headForm a' $ \x -> case (view x, view y) of
  (Pending (Free v), Pending (Free w))
    | key v == key w -> True
    | isOwn v -> bind Bound v y True
    | isOwn w -> bind Bound w x True
  (Pending (Free v), _) -> solve v x y
  (_, Pending (Free w)) -> solve w y x
  (Value c, Value d) -> pairwise primUnify c d
  _ -> failed
 where
  solve v x t
    | not (isOwn v) = narrow constructors (`primUnify` t) x -- a set function does not bind its arguments
    | otherwise = finalForm t $ \u ->
        lookUp v (if occurs v (term u) then failed else bind Bound v u True) (\_ y -> primUnify y u)
  occurs v (Unknown w) = key v == w
  occurs v (Term _ args) = any (occurs v) args

isOwn :: ID -> H.Bool
isOwn = null . marks

-- | Equal constructors of one type have fields of equal types.
pairwise :: (forall b. Curry b => b -> b -> Bool) -> Spine a -> Spine a -> Bool
pairwise unify c d
  | symbolOf c == Opaque = stop "functions cannot be unified"
  | symbolOf c /= symbolOf d = failed
  | otherwise = foldr primAnd True [unify x (unsafeCoerce y) | (Field x, Field y) <- zip (fieldsOf c) (fieldsOf d)]

-- | Matches a functional pattern. A variable that it has twice asks for 'primUnify'.
primUnifyLazy :: Curry a => a -> a -> Supply -> Bool
primUnifyLazy shape subject s = once s (const (match shape subject `primAnd` record))
 where
  record = bind Bound s True True
  match :: Curry b => b -> b -> Bool
  match p x = case view p of
    Value c -> headForm x $ \y -> case view y of
      Value d -> pairwise match c d
      Pending (Free w) | isOwn w -> narrow [p] (match p) y
      _ -> narrow constructors (match p) y
    _ -> pull (\v -> lookUp v (variable v p x) (\lazily q -> if lazily then primUnify q x else match q x)) (`match` x) p
  variable :: Curry b => ID -> b -> b -> Bool
  variable v p x = if isOwn v then bind LazilyBound v x True else primUnify p x

-- | A shared constraint is met again at each use. This gives it the result that it had first.
once :: Curry a => Supply -> (Store -> a) -> a
once s compute = lookUp s (pending (Constraint [] (\store -> (store, compute store)))) (const id)

primAnd :: Bool -> Bool -> Bool
primAnd a b = holds (holds True b) a
 where
  holds rest True = rest
  holds rest x = narrow [True] (holds rest) x

-- * Search

-- | One step of a branch: a value, or the branches that replace it.
step :: Curry a => Store -> a -> Either a [(Store, a)]
step store x = case view x of
  Choice i l r -> Right $ case Map.lookup (key i) store of
    Just (Side left) -> [(store, if left then l else r)]
    _ -> [(Map.insert (key i) (Side H.True) store, l), (Map.insert (key i) (Side H.False) store, r)]
  Pending (Constraint _ solve) -> Right [solve store]
  Pending (Failure _) -> Right []
  _ -> Left x

searchTree :: Curry a => a -> Tree a
searchTree = go Map.empty . (`finalForm` id)
 where
  go store x = case step store x of
    Left y | Pending (Output h c rest) <- view y -> Print h c (go store rest)
           | otherwise -> Leaf y
    Right [] -> None
    Right branches -> foldr1 Fork (map (uncurry go) branches)

-- | The values of an expression, for a caller in Haskell.
values :: Curry a => (Supply -> a) -> [a]
values e = fair (searchTree (e initialSupply))

asGoal :: Curry a => H.Bool -> [String] -> (Supply -> a) -> Goal
asGoal action names e = Goal action names (term <$> searchTree (e initialSupply)) Nothing

-- * Set functions

markParts :: Curry a => Integer -> a -> a
markParts m x = case view x of
  Value c -> mapFields (const (mark m)) c
  Choice i l r -> choice i { marks = m : marks i } (mark m l) (mark m r)
  Pending (Failure ms) -> pending (Failure (m : ms))
  Pending (Free v) -> free v { marks = m : marks v }
  Pending (Constraint ms solve) -> pending (Constraint (m : ms) (fmap (mark m) . solve))
  Pending (Output h c y) -> pending (Output h c (mark m y))

primEncapsulate, primEncapsulateFirst :: (Curry a, Curry b) => Func a b -> a -> Supply -> List b
primEncapsulate = capsule H.False sweeping
primEncapsulateFirst = capsule H.True diving

-- | Searches the values of f x, from what the branch outside has decided. What has a mark comes from x,
-- and becomes part of the result. If it is lenient, a failure of x counts only where it leaves no value.
capsule :: forall a b. (Curry a, Curry b) => H.Bool -> (forall t. t -> Agenda t) -> Func a b -> a -> Supply -> List b
capsule lenient start f x s = remembered s $ \store ->
  go 0 Nil (start (store, finalForm (apply f (mark (key s) x) (part 1 s)) id))
 where
  go :: H.Int -> List b -> Agenda (Store, b) -> List b
  go found end agenda = case next agenda of
    Nothing -> if found == 0 then end else Nil
    Just ((store, y), rest) -> case view y of
      Pending (Failure ms@(_ : _)) | lenient -> go found (pending (Failure (outside s ms))) (rest [])
      _ -> escape s y (\z -> go found end (rest [(store, z)])) $ case step store y of
        Left z -> Cons (export s (part (found + 2) s) z) (go (found + 1) end (rest []))
        Right branches -> go found end (rest branches)

primSearchTree :: (Curry a, Curry t) => Func a t -> Func Int t -> Func t (Func t t) -> a -> Supply -> t
primSearchTree value none fork x s = remembered s (\store -> go (part 1 s) (store, finalForm x id))
 where
  go here (store, y) = escape s y (\z -> go here (store, z)) $ case step store y of
    Left z -> apply value (export s (part 1 here) z) (part 2 here)
    Right [branch] -> go here branch
    Right [l, r] -> apply2 fork (go (part 1 here) l) (go (part 2 here) r) (part 3 here)
    Right _ -> apply none (Int 0) here

remembered :: Curry a => Supply -> (Store -> a) -> a
remembered s compute = once s (\store -> let result = compute store in bind Bound s result result)

outside :: Supply -> [Integer] -> [Integer]
outside s ms = if take 1 ms == [key s] then drop 1 ms else ms

-- | Moves what has a mark out of a search, which goes on below it. Without a mark the result is the last argument.
escape :: (Curry a, Curry b) => Supply -> a -> (a -> b) -> b -> b
escape s x resume inside = case view x of
  Choice (ID ms@(_ : _) k) l r -> choice (ID (outside s ms) k) (resume l) (resume r)
  Pending (Constraint ms@(_ : _) solve) -> pending (Constraint (outside s ms) (fmap resume . solve))
  Pending (Failure ms@(_ : _)) -> pending (Failure (outside s ms))
  _ -> inside

-- | Copies a value out of a search. It gets variables of its own, whose paths go on from a fresh supply.
export :: Curry a => Supply -> Supply -> a -> a
export s fresh x = case view x of
  Value c | symbolOf c == Opaque -> stop "in a translated program, the values of a search cannot hold functions"
          | otherwise -> mapFields (const (export s fresh)) c
  Pending (Free (ID [] k)) -> free fresh { key = key fresh `shiftL` (fromIntegral (integerLog2 k) + 1) + k }
  Pending (Free (ID ms k)) -> free (ID (outside s ms) k)
  _ -> x

-- * Built-in types

-- | A function as a value: a closure, and the way to give it one more argument. That takes a
-- supply, since the function may be one that chooses.
data Func a b
  = forall f. Func (Closure f) (Closure f -> a -> Supply -> b)
  | Func'Choice ID (Func a b) (Func a b)
  | Func'Pending (Pending (Func a b))

-- | A function with some of its arguments. They are kept apart, so that a set function can mark them.
data Closure f = Closure f | forall c. Curry c => Closure (c -> f) `With` c
infixl 9 `With`

enter :: Closure f -> f
enter (Closure f) = f
enter (f `With` x) = enter f x

-- | A closure that lacks one argument, or that and a supply, or more arguments.
plain :: Closure (a -> b) -> Func a b
plain f = Func f (\g x _ -> enter g x)

choosing :: Closure (a -> Supply -> b) -> Func a b
choosing f = Func f enter

curried :: Curry a => (Closure f -> b) -> Closure (a -> f) -> Func a b
curried rest f = Func f (\g x _ -> rest (g `With` x))

instance (Curry a, Curry b) => Curry (Func a b) where
  choice = Func'Choice
  pending = Func'Pending
  view (Func'Choice i l r) = Choice i l r
  view (Func'Pending p) = Pending p
  view f = Value (Con Opaque f)
  mark m (Func f call) = Func (held f) call
   where
    held :: Closure g -> Closure g
    held (g `With` x) = held g `With` mark m x
    held g = g
  mark m f = markParts m f

apply :: (Curry a, Curry b) => Func a b -> a -> Supply -> b
apply (Func f call) x s = call f x s
apply f x s = rigid (\g -> apply g x s) f

apply2 :: (Curry a, Curry b, Curry c) => Func a (Func b c) -> a -> b -> Supply -> c
apply2 f x y s = apply (apply f x (part 1 s)) y (part 2 s)

apply3 :: (Curry a, Curry b, Curry c, Curry d) => Func a (Func b (Func c d)) -> a -> b -> c -> Supply -> d
apply3 f x y z s = apply (apply2 f x y (part 1 s)) z (part 2 s)

data Unit = Unit | Unit'Choice ID Unit Unit | Unit'Pending (Pending Unit)

instance Curry Unit where
  choice = Unit'Choice
  pending = Unit'Pending
  view (Unit'Choice i l r) = Choice i l r
  view (Unit'Pending p) = Pending p
  view Unit = Value (Con Tuple Unit)
  constructors = [Unit]

data Bool = False | True | Bool'Choice ID Bool Bool | Bool'Pending (Pending Bool)

instance Curry Bool where
  choice = Bool'Choice
  pending = Bool'Pending
  view (Bool'Choice i l r) = Choice i l r
  view (Bool'Pending p) = Pending p
  view False = Value (Con (Prefix "False") False)
  view True = Value (Con (Prefix "True") True)
  constructors = [False, True]

data List a = Nil | Cons a (List a) | List'Choice ID (List a) (List a) | List'Pending (Pending (List a))

instance Curry a => Curry (List a) where
  choice = List'Choice
  pending = List'Pending
  view (List'Choice i l r) = Choice i l r
  view (List'Pending p) = Pending p
  view Nil = Value (Con (if isCharacter (unset :: a) then StringEnd else ListEnd) Nil)
  view (Cons x xs) = Value (Con ListCell Cons :@ x :@ xs)
  constructors = [Nil, Cons unset unset]

data IOResult a = IOResult a | IOResult'Choice ID (IOResult a) (IOResult a) | IOResult'Pending (Pending (IOResult a))

instance Curry a => Curry (IOResult a) where
  choice = IOResult'Choice
  pending = IOResult'Pending
  view (IOResult'Choice i l r) = Choice i l r
  view (IOResult'Pending p) = Pending p
  view (IOResult x) = Value (Con (Prefix "IOResult") IOResult :@ x)

data Int = Int !Integer | Int'Choice ID Int Int | Int'Pending (Pending Int)

instance Curry Int where
  choice = Int'Choice
  pending = Int'Pending
  view (Int'Choice i l r) = Choice i l r
  view (Int'Pending p) = Pending p
  view x@(Int n) = Value (Con (IntLiteral n) x)

data Float = Float !Double | Float'Choice ID Float Float | Float'Pending (Pending Float)

instance Curry Float where
  choice = Float'Choice
  pending = Float'Pending
  view (Float'Choice i l r) = Choice i l r
  view (Float'Pending p) = Pending p
  view x@(Float n) = Value (Con (FloatLiteral n) x)

data Char = Char !H.Char | Char'Choice ID Char Char | Char'Pending (Pending Char)

instance Curry Char where
  choice = Char'Choice
  pending = Char'Pending
  view (Char'Choice i l r) = Choice i l r
  view (Char'Pending p) = Pending p
  view x@(Char c) = Value (Con (CharLiteral c) x)
  isCharacter _ = H.True

-- * Primitives

list :: [a] -> List a
list = foldr Cons Nil

string :: String -> List Char
string = list . map Char

bool :: H.Bool -> Bool
bool b = if b then True else False

withInt :: Curry b => Int -> (Integer -> b) -> b
withInt x f = case x of { Int n -> f n; _ -> rigid (`withInt` f) x }

withFloat :: Curry b => Float -> (Double -> b) -> b
withFloat x f = case x of { Float n -> f n; _ -> rigid (`withFloat` f) x }

withChar :: Curry b => Char -> (H.Char -> b) -> b
withChar x f = case x of { Char c -> f c; _ -> rigid (`withChar` f) x }

withString :: Curry b => List Char -> (String -> b) -> b
withString Nil f = f ""
withString (Cons x xs) f = withChar x (\c -> withString xs (f . (c :)))
withString x f = rigid (`withString` f) x

seq :: (Curry a, Curry b) => a -> b -> b
seq x y = headForm x (const y)

primEnsureNotFree, primNormalForm, primGroundForm :: Curry a => a -> a
primEnsureNotFree x = if isValue x then x else rigid primEnsureNotFree x
primNormalForm x = normalForm x id
primGroundForm x = finalForm x (\y -> if ground (term y) then y else suspend)
 where ground = \case { Unknown _ -> H.False; Term _ args -> all ground args }

primShowInt :: Int -> List Char -> List Char
primShowInt x rest = withInt x (foldr (Cons . Char) rest . show)

primThrow :: Curry a => Int -> List Char -> a
primThrow kind message = withInt kind (withString message . throwError)

primPutChar :: Int -> Char -> Unit -> IOResult Unit
primPutChar handle x _ = withInt handle (\h -> withChar x (\c -> pending (Output h c (IOResult Unit))))
