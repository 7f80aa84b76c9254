--- Paths as text, by the rules of the system that the program runs on. The
--- examples are those of Unix.
module System.FilePath
  ( FilePath
  , pathSeparator, pathSeparators, isPathSeparator, searchPathSeparator, isSearchPathSeparator
  , extSeparator, isExtSeparator, splitSearchPath, getSearchPath
  , splitExtension, takeExtension, dropExtension, replaceExtension, addExtension, hasExtension
  , (<.>), splitExtensions, takeExtensions, dropExtensions, isExtensionOf
  , splitDrive, joinDrive, takeDrive, dropDrive, hasDrive, isDrive
  , splitFileName, takeFileName, dropFileName, replaceFileName, takeBaseName, replaceBaseName
  , takeDirectory, replaceDirectory, combine, (</>), splitPath, joinPath, splitDirectories
  , hasTrailingPathSeparator, addTrailingPathSeparator, dropTrailingPathSeparator
  , normalise, equalFilePath, makeRelative, isRelative, isAbsolute, isValid, makeValid
  ) where

import Data.Char ( toLower )
import Data.List ( intercalate, isSuffixOf, last, split )
import System.Environment ( getEnv, isWindows )

infixr 7 <.>
infixr 5 </>

--- The character that is put between directories.
pathSeparator :: Char
pathSeparator = head pathSeparators

--- The characters that may stand between directories.
pathSeparators :: [Char]
pathSeparators = if isWindows then "\\/" else "/"

--- Whether a character separates directories.
isPathSeparator :: Char -> Bool
isPathSeparator c = c `elem` pathSeparators

--- The character between the entries of a search path.
searchPathSeparator :: Char
searchPathSeparator = if isWindows then ';' else ':'

--- Whether a character separates the entries of a search path.
isSearchPathSeparator :: Char -> Bool
isSearchPathSeparator c = c == searchPathSeparator

--- The character that starts an extension.
extSeparator :: Char
extSeparator = '.'

--- Whether a character starts an extension.
isExtSeparator :: Char -> Bool
isExtSeparator c = c == extSeparator

--- The entries of a search path. On Unix an empty one is the current directory.
splitSearchPath :: String -> [FilePath]
splitSearchPath text =
  [if null entry then "." else entry | entry <- split isSearchPathSeparator text, not (isWindows && null entry)]

--- The entries of the environment's `PATH`.
getSearchPath :: IO [FilePath]
getSearchPath = fmap splitSearchPath (getEnv "PATH")

-- Splits a list before its longest suffix whose elements pass a test.
spanEnd :: (a -> Bool) -> [a] -> ([a], [a])
spanEnd p xs = case span p (reverse xs) of (back, front) -> (reverse front, reverse back)

--- Splits off the last extension: `"a.tar.gz"` gives `("a.tar", ".gz")`.
splitExtension :: FilePath -> (String, String)
splitExtension path = case break (\c -> isExtSeparator c || isPathSeparator c) (reverse path) of
  (back, c : front) | isExtSeparator c -> (reverse front, c : reverse back)
  _                                    -> (path, "")

--- The last extension, with its dot.
takeExtension :: FilePath -> String
takeExtension path = snd (splitExtension path)

--- A path without its last extension.
dropExtension :: FilePath -> FilePath
dropExtension path = fst (splitExtension path)

--- Puts an extension in the place of the last one.
replaceExtension :: FilePath -> String -> FilePath
replaceExtension path extension = dropExtension path <.> extension

--- Adds an extension, which may be given with its dot or without.
addExtension :: FilePath -> String -> FilePath
addExtension path []                = path
addExtension path extension@(c : _) = path ++ [extSeparator | not (isExtSeparator c)] ++ extension

--- Whether a path has an extension.
hasExtension :: FilePath -> Bool
hasExtension path = not (null (takeExtension path))

--- The same as `addExtension`.
(<.>) :: FilePath -> String -> FilePath
path <.> extension = addExtension path extension

--- Splits off all extensions: `"a.tar.gz"` gives `("a", ".tar.gz")`.
splitExtensions :: FilePath -> (FilePath, String)
splitExtensions path = (directory ++ base, extensions)
 where
  (directory, name)  = splitName path
  (base, extensions) = break isExtSeparator name

--- All extensions, with their dots.
takeExtensions :: FilePath -> String
takeExtensions path = snd (splitExtensions path)

--- A path without any extension.
dropExtensions :: FilePath -> FilePath
dropExtensions path = fst (splitExtensions path)

--- Whether a path ends in an extension, which may be given with its dot or without.
isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = (['.' | take 1 extension /= "."] ++ extension) `isSuffixOf` takeExtensions path

--- Splits off the root: the first slashes, or on Windows a drive or a server.
splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive path
  | isWindows = case path of
      letter : ':' : rest | isAlpha letter      -> withSeparators [letter, ':'] rest
      a : b : rest | all isPathSeparator [a, b] -> case break isPathSeparator rest of
                                                     (server, after) -> withSeparators (a : b : server) after
      _                                         -> ("", path)
  | otherwise = withSeparators "" path
 where withSeparators drive rest = case span isPathSeparator rest of (gap, after) -> (drive ++ gap, after)

--- The inverse of `splitDrive`.
joinDrive :: FilePath -> FilePath -> FilePath
joinDrive drive path = if isWindows then separated drive path else drive ++ path

-- Joins two paths, with a separator where one is needed.
separated :: FilePath -> FilePath -> FilePath
separated front back
  | null front || null back || hasTrailingPathSeparator front || isBareLetter front = front ++ back
  | otherwise = front ++ pathSeparator : back

-- Whether a path is one like "c:", which names that drive's current directory.
isBareLetter :: FilePath -> Bool
isBareLetter path = isDrive path && last path == ':'

--- The root of a path, if it has one.
takeDrive :: FilePath -> FilePath
takeDrive path = fst (splitDrive path)

--- A path without its root.
dropDrive :: FilePath -> FilePath
dropDrive path = snd (splitDrive path)

--- Whether a path has a root.
hasDrive :: FilePath -> Bool
hasDrive path = not (null (takeDrive path))

--- Whether a path has nothing after its root.
isDrive :: FilePath -> Bool
isDrive path = null (dropDrive path)

-- Like splitFileName, but the directory may be empty.
splitName :: FilePath -> (String, String)
splitName path = case spanEnd (not . isPathSeparator) (dropDrive path) of
  (directory, name) -> (takeDrive path ++ directory, name)

--- The directory and the name: `"a/b"` gives `("a/", "b")`, and `"b"` gives `("./", "b")`.
splitFileName :: FilePath -> (String, String)
splitFileName path = case splitName path of
  ([], name) -> ("./", name)
  parts      -> parts

--- The last component of a path.
takeFileName :: FilePath -> FilePath
takeFileName path = snd (splitName path)

--- A path without its last component.
dropFileName :: FilePath -> FilePath
dropFileName path = fst (splitFileName path)

--- Puts a name in the place of the last component.
replaceFileName :: FilePath -> String -> FilePath
replaceFileName path name = fst (splitName path) </> name

--- The last component without its last extension.
takeBaseName :: FilePath -> String
takeBaseName path = dropExtension (takeFileName path)

--- Replaces the last component, but keeps its last extension.
replaceBaseName :: FilePath -> String -> FilePath
replaceBaseName path base = fst (splitName path) ++ base ++ takeExtension path

--- The directory of a path, without a separator at its end: `"a/b"` gives `"a"`.
takeDirectory :: FilePath -> FilePath
takeDirectory path = dropTrailingPathSeparator (dropFileName path)

--- Puts the last component of a path into another directory.
replaceDirectory :: FilePath -> String -> FilePath
replaceDirectory path directory = directory </> takeFileName path

--- Joins two paths. If the second has a root, it is the result.
combine :: FilePath -> FilePath -> FilePath
combine front back
  | hasDrive back || any isPathSeparator (take 1 back) = back
  | otherwise                                          = separated front back

--- The same as `combine`.
(</>) :: FilePath -> FilePath -> FilePath
front </> back = combine front back

--- The components with their separators: `"/a/b"` gives `["/", "a/", "b"]`.
splitPath :: FilePath -> [FilePath]
splitPath path = [takeDrive path | hasDrive path] ++ components (dropDrive path)
 where
  components []           = []
  components text@(_ : _) = let (name, after) = break isPathSeparator text
                                (gap, rest)   = span isPathSeparator after
                            in (name ++ gap) : components rest

--- Joins components.
joinPath :: [FilePath] -> FilePath
joinPath parts = foldr combine "" parts

--- The components without their separators: `"/a/b"` gives `["/", "a", "b"]`.
splitDirectories :: FilePath -> [FilePath]
splitDirectories path = map dropTrailingPathSeparator (splitPath path)

--- Whether a path ends in a separator.
hasTrailingPathSeparator :: FilePath -> Bool
hasTrailingPathSeparator path = not (null path) && isPathSeparator (last path)

--- Ends a path with a separator, unless it has one.
addTrailingPathSeparator :: FilePath -> FilePath
addTrailingPathSeparator path = path ++ [pathSeparator | not (hasTrailingPathSeparator path)]

--- Drops the separators at the end of a path, unless it is only a root.
dropTrailingPathSeparator :: FilePath -> FilePath
dropTrailingPathSeparator path
  | isDrive path || all isPathSeparator path = path
  | otherwise                                = fst (spanEnd isPathSeparator path)

--- Drops repeated separators and `.` components. A `..` stays, as it may follow a link.
normalise :: FilePath -> FilePath
normalise path
  | null names = if null root then "." ++ ending else root
  | otherwise  = root ++ intercalate [pathSeparator] names ++ ending
 where
  parts  = split isPathSeparator (dropDrive path)
  names  = filter (`notElem` ["", "."]) parts
  ending = [pathSeparator | length parts > 1, last parts `elem` ["", "."]]
  root | isWindows = map (\c -> if isPathSeparator c then pathSeparator else c) drive
                  ++ [pathSeparator | null drive, any isPathSeparator (take 1 path)]
       | otherwise = take 1 drive
  drive  = takeDrive path

-- The components by which paths are compared.
canonical :: FilePath -> [FilePath]
canonical path = filter (/= ".") (splitDirectories (map fold (normalise path)))
 where fold c = if isWindows then toLower c else c

--- Whether two paths are the same once they are normalised.
equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath p q = canonical p == canonical q

--- The second path without the first, if it starts with the same components, of which `.` is one. Otherwise it stays.
makeRelative :: FilePath -> FilePath -> FilePath
makeRelative base path
  | equalFilePath base path = "."
  | below                   = concat rest
  | otherwise               = path
 where
  parts         = splitPath base
  (front, rest) = splitAt (length parts) (splitPath path)
  below         = hasDrive base == hasDrive path && map canonical parts == map canonical front

--- Whether what a path names depends on the current directory.
isRelative :: FilePath -> Bool
isRelative path = not (hasDrive path) || isBareLetter (takeDrive path)

--- Whether a path starts at a root.
isAbsolute :: FilePath -> Bool
isAbsolute path = not (isRelative path)

--- Whether a path is not empty, and has only characters that the system allows.
isValid :: FilePath -> Bool
isValid path = makeValid path == path

--- Puts `_` in the place of what makes a path invalid.
makeValid :: FilePath -> FilePath
makeValid path
  | null path = "_"
  | otherwise = takeDrive path ++ map (\c -> if forbidden c then '_' else c) (dropDrive path)
 where forbidden c = c == '\NUL' || isWindows && (c < ' ' || c `elem` ":*?<>|\"")
