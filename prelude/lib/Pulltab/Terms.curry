--- Reading a term without looking at its type, by the names of the program's constructors.
module Pulltab.Terms ( readsTerm ) where

import Prelude
import Prelude ( digitsValue, lexNumber, primPureReadFloat, readQuoted )

-- A value of a type that is not known.
data Untyped

-- Constructors by name, each with its number of fields.
type Known = [(String, (Int, Untyped))]

-- What was read, with the rest of the text. There is never more than one way to read a term.
data Parse a = Parse a String | NoParse

andThen :: Parse a -> (a -> String -> Parse b) -> Parse b
andThen (Parse x rest) next = next x rest
andThen NoParse        _    = NoParse

--- Parses a term in which each constructor stands before its arguments. The first of these modules
--- that defines a name gives it its meaning, or else the Prelude. The term must have the right type.
readsTerm :: [String] -> ReadS a
readsTerm modules text = case term known text of
  Parse x rest -> [(cast x, rest)]
  NoParse      -> []
 where known = concat [constructors | m <- modules ++ ["Prelude"], Just constructors <- [lookup m primConstructors]]

term :: Known -> String -> Parse Untyped
term known text = case skip text of
  '-' : s | any isDigit (take 1 s) -> number True s
  s -> case name s of
    Parse n rest -> case lookup n known of
      Just (fields, constructor) -> arguments known fields constructor rest
      Nothing                    -> NoParse
    NoParse      -> atom known s

arguments :: Known -> Int -> Untyped -> String -> Parse Untyped
arguments known missing f text
  | missing == 0 = Parse f text
  | otherwise    = atom known (skip text) `andThen` \x -> arguments known (missing - 1) $! cast f x

atom :: Known -> String -> Parse Untyped
atom known text = case text of
  '[' : s  -> case skip s of
    ']' : rest -> Parse (cast []) rest
    _          -> separated ',' known s `andThen` \xs -> closed ']' (cast xs)
  '"' : s  -> case readQuoted '"' s of
    [(chars, rest)] -> Parse (cast chars) rest
    _               -> NoParse
  '\'' : s -> case readQuoted '\'' s of
    [([c], rest)] -> Parse (cast c) rest
    _             -> NoParse
  '(' : s  -> case skip s of
    ')' : rest -> Parse (cast ()) rest
    _          -> bracketed known s `andThen` closed ')'
  c : _ | isDigit c -> number False text
  _        -> name text `andThen` \n rest -> case lookup n known of
    Just (0, constant) -> Parse constant rest
    _                  -> NoParse

-- What stands between round brackets: a term, a tuple, or a list that is written with colons.
bracketed :: Known -> String -> Parse Untyped
bracketed known text = term known text `andThen` \x s -> case skip s of
  ':' : t -> separated ':' known t `andThen` \xs -> Parse (foldr1 (\y ys -> cast (y : cast ys)) (x : xs))
  ',' : t -> separated ',' known t `andThen` \xs -> case lookup ('(' : map (const ',') xs ++ ")") known of
    Just (_, tuple) -> Parse $! foldl cast tuple (x : xs)
    Nothing         -> const NoParse
  t       -> Parse x t

-- One or more terms.
separated :: Char -> Known -> String -> Parse [Untyped]
separated separator known = more []
 where
  more done text = term known text `andThen` \x s -> case skip s of
    c : t | c == separator -> more (x : done) t
    t                      -> Parse (reverse (x : done)) t

closed :: Char -> Untyped -> String -> Parse Untyped
closed bracket x text = case text of
  c : rest | c == bracket -> Parse x rest
  _                       -> NoParse

-- The name of a constructor without its module, or an operator without its brackets.
name :: String -> Parse String
name text = case text of
  '(' : s@(c : _) | isSymbol c -> case span isSymbol s of
    (operator, ')' : rest) -> Parse operator rest
    _                      -> NoParse
  c : _ | inName c && not (isDigit c) && c /= '\'' -> word [] text
  _ -> NoParse
 where
  word done s = case s of
    c : t       | inName c -> word (c : done) t
    '.' : c : t | inName c -> word [c] t
    _                      -> Parse (reverse done) s
  inName c   = isAlphaNum c || c == '_' || c == '\'' || c > '\DEL'
  isSymbol c = c `elem` "~!@#$%^&*+-=<>?./|\\:"

number :: Bool -> String -> Parse Untyped
number negative text = case lexNumber text of
  (token, rest) | all isDigit token -> (Parse $! cast (signed (digitsValue 10 token :: Int))) rest
                | otherwise         -> (Parse $! cast (signed (primPureReadFloat token))) rest
 where
  signed :: Num a => a -> a
  signed x = if negative then negate x else x

-- Drops white space and comments.
skip :: String -> String
skip text = case text of
  '{' : '-' : s     -> comment s
  c : s | isSpace c -> skip s
  _                 -> text
 where
  comment s = case s of
    '-' : '}' : t -> skip t
    _ : t         -> comment t
    []            -> []

cast :: a -> b
cast x = primEnsureNotFree x

primEnsureNotFree :: a -> b
primEnsureNotFree external

-- The constructors of each module of the program. The compiler writes this when it links a goal.
primConstructors :: [(String, Known)]
primConstructors external
