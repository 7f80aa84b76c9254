--- What a rule with a plural pattern runs on under the semantics β.
---
--- Each use of a pattern variable draws a value of the argument, and the program evaluates its part to some depth.
--- For any choice of one use of each variable, there must be a witness: a single value that agrees with all of
--- those uses, as deep as they were evaluated. Nobody knows those depths in advance, so a use records each
--- constructor when it is demanded, and the witnesses are evaluated in step with it. One that disagrees
--- fails, and the search tries another.
---
--- The records are logic variables, so each branch of the search has its own. The values are open values, as
--- in compiler/plural/open.go; one of call-time choice is wrapped in `Fixed`.
module Pulltab.Beta ( begin, use, beginOpen, useOpen ) where

-- A value of a type that is not known.
data Untyped

data Open = Fixed Untyped | Built (() -> Untyped) [Recipe] | Function (Recipe -> Open)

type Recipe = () -> Open

-- One plural argument of one call: how to make an open value plain, how to draw
-- a value and take it apart, and the pattern's variables.
data Call = Call (Open -> Untyped) (() -> [Recipe]) [Variable]

-- A variable of the pattern. A use that has witnesses is a leader. The first use of
-- each variable is one, and the witness of those is the value that the rule has matched.
data Variable = Variable
  String       -- its name
  Recipe       -- its part of the matched value
  Cell         -- filled once a use has taken that part
  Trace        -- that use, the first leader
  (Log Trace)  -- the later leaders

-- What was demanded at one place in a use, and the checks that all of it must pass.
-- It has several entries only under run-time choice, where a field is evaluated anew at each use.
data Trace = Trace (Log Seen) (Log (Seen -> Bool))

-- A head with the traces of its fields, or the description of a value that cannot be compared.
data Seen = Seen Untyped [Trace] | Opaque String

--- Starts a call, given the names of the variables, the tuple of their parts
--- in the value that was matched, and a function that draws another such tuple.
begin :: [String] -> Untyped -> (() -> Untyped) -> Call
begin names matched draw = beginOpen unwrap names (Fixed matched) (\_ -> Fixed (draw ()))

--- A use of the variable with this number.
use :: Call -> Int -> Untyped
use call i = unwrap (useOpen call i)

unwrap :: Open -> Untyped
unwrap (Fixed x) = x

--- `begin` for open values. It is first given the function that makes them plain.
beginOpen :: (Open -> Untyped) -> [String] -> Open -> Recipe -> Call
beginOpen fix names matched draw = Call fix (\_ -> fields (draw ())) (zipWith variable names (fields matched))
 where variable name part = Variable name part _ newTrace newLog

--- `use` for open values.
useOpen :: Call -> Int -> Open
useOpen call@(Call fix draw variables) i = case variables !! i of
  Variable _ matched taken first later
    | offer taken ()                                                        -> observe fix first (matched ())
    | follow trace (first : entries later) (\_ -> lead call i trace sample) -> observe fix trace ((sample !! i) ())
 where
  trace  = newTrace
  sample = draw ()

-- The same value, which records in the trace each head that is demanded of it.
observe :: (Open -> Untyped) -> Trace -> Open -> Open
observe fix trace value = case incomparable plain of
  Just what | record trace (Opaque what)       -> value
  Nothing   | record trace (Seen plain traces) -> case value of
    Fixed _ -> Fixed (refill ())
    _       -> Built refill observed
 where
  plain    = fix value
  parts    = fields value
  traces   = map (\_ -> newTrace) parts
  observed = zipWith (\inner part _ -> observe fix inner (part ())) traces parts
  refill _ = withFields plain 0 (map (\part -> fix (part ())) observed)

-- A use needs no witnesses while it shows nothing that one leader has not shown. Otherwise a function that passes
-- its variables on would square their number at each call. It tries each leader in turn, and then becomes one.
follow :: Trace -> [Trace] -> (() -> Bool) -> Bool
follow _     []              becomeLeader = becomeLeader ()
follow trace (leader : rest) becomeLeader = watch trace (within leader)
 where
  parted free
  within (Trace shown _) seen
    | not (primIsVar parted) = True
    | otherwise              = case alike seen (entries shown) of
        Just pairs -> all (\(inner, theirs) -> watch inner (within theirs)) pairs
        Nothing    -> not (offer parted ()) || follow trace rest becomeLeader

-- Pairs the traces of the fields with those of the first entry that has the same head.
alike :: Seen -> [Seen] -> Maybe [(Trace, Trace)]
alike seen others = case (seen, others) of
  (Seen x inner, Seen y theirs : _) | primSameHead x y -> Just (zip inner theirs)
  (_, _ : rest)                                        -> alike seen rest
  _                                                    -> Nothing

-- Makes a use of variable i a leader, with a witness for each choice of leaders of the other
-- variables. The value that it was drawn from serves for the first of those.
lead :: Call -> Int -> Trace -> [Recipe] -> Bool
lead (Call fix draw variables) i trace sample = case variables !! i of
  Variable _ _ _ _ later | append later trace -> case sequence others of
    first : rest -> witness sample first && all (\uses -> witness (draw ()) ((i, trace) : uses)) rest
 where
  others = [map ((,) j) (first : entries later) | (j, Variable _ _ _ first later) <- zip [0 ..] variables, j /= i]
  witness parts = all (\(j, used) -> watch used (agrees fix (variables !! j) (parts !! j)))

-- Fails unless a witness's part has the head that was seen, and holds its fields to what will be seen of them.
agrees :: (Open -> Untyped) -> Variable -> Recipe -> Seen -> Bool
agrees _   variable _    (Opaque what)       = cannotCompare variable what
agrees fix variable part (Seen shown traces) = case incomparable plain of
  Just what                          -> cannotCompare variable what
  Nothing | primSameHead shown plain -> and (zipWith (\inner field -> watch inner (agrees fix variable field)) traces (fields value))
 where
  value = part ()
  plain = fix value

incomparable :: Untyped -> Maybe String
incomparable x | primIsVar x          = Just "an unbound variable"
               | primFieldCount x < 0 = Just "a function"
               | otherwise            = Nothing

cannotCompare :: Variable -> String -> a
cannotCompare (Variable name _ _ _ _) what =
  error ("the plural semantics beta has to compare two values of `" ++ name ++ "`, but cannot compare " ++ what)

fields :: Open -> [Recipe]
fields (Fixed x)       = map (\i -> const (Fixed (primField x i))) [0 .. primFieldCount x - 1]
fields (Built _ parts) = parts

withFields :: Untyped -> Int -> [Untyped] -> Untyped
withFields x _ []       = x
withFields x i (y : ys) = withFields (primWithField x i y) (i + 1) ys

-- Each of these two writes before it reads, so every check meets every entry, however threads take turns.
record :: Trace -> Seen -> Bool
record (Trace seen checks) x | append seen x = all (\check -> check x) (entries checks)

watch :: Trace -> (Seen -> Bool) -> Bool
watch (Trace seen checks) check | append checks check = all check (entries seen)

newTrace :: Trace
newTrace = Trace newLog newLog

-- A list that grows. Its cell is empty, or holds an entry and the rest.
newtype Log a = Log Cell

newLog :: Log a
newLog = Log _

entries :: Log a -> [a]
entries (Log cell) = if primIsVar cell then [] else case content cell of (x, rest) -> x : entries rest

append :: Log a -> a -> Bool
append (Log cell) x = offer cell (x, newLog) || append (snd (content cell)) x

-- A logic variable, which is bound at most once, to a value of any type.
type Cell = ()

content :: Cell -> a
content cell = primEnsureNotFree cell

-- Fills a cell if it is empty, and says whether it did.
offer :: Cell -> a -> Bool
offer cell x = case primOffer cell x of
  0 -> False
  1 -> True
  _ -> error "under the plural semantics beta, a function with a default rule, DET or a set function cannot draw on the variables of this pattern"

primEnsureNotFree :: a -> b
primEnsureNotFree external

primIsVar :: a -> Bool
primIsVar external

primOffer :: Cell -> a -> Int
primOffer external

primFieldCount :: Untyped -> Int
primFieldCount external

primField :: Untyped -> Int -> Untyped
primField external

primWithField :: Untyped -> Int -> Untyped -> Untyped
primWithField external

primSameHead :: Untyped -> Untyped -> Bool
primSameHead external
