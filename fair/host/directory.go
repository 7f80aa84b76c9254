package host

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"pulltab/graph"
)

var (
	errNotDirectory = errors.New("not a directory")
	errIsDirectory  = errors.New("is a directory")
)

// resolve returns the path of a file that a program wants to change.
func (w *World) resolve(name string) (string, error) {
	if w.dryRun {
		return "", errDenied
	}
	return w.locate(name)
}

// resolveToOpen is like resolve, but a dry run may read a file, or write to nowhere.
func (w *World) resolveToOpen(name string, mode int) (string, error) {
	path, err := w.locate(name)
	if err != nil || !w.dryRun {
		return path, err
	}
	if mode != readMode {
		return os.DevNull, nil
	}
	// To read a pipe or a device would use up its input. On some systems, so would a file that is open already.
	isOpen := path == "/dev/stdin" || strings.HasPrefix(path, "/dev/fd/")
	if info, err := os.Stat(path); err == nil && (!info.Mode().IsRegular() || isOpen) {
		return "", errDenied
	}
	return path, nil
}

// locate is the one gate to the file system: every path of a program passes here.
func (w *World) locate(name string) (string, error) {
	if !w.files {
		return "", errDenied
	}
	if w.Dir == "" || name == "" || filepath.IsAbs(name) {
		return name, nil
	}
	// Not filepath.Join, which would drop a ".." after a symbolic link.
	return w.Dir + string(filepath.Separator) + name, nil
}

// onPath makes a primitive whose first argument is a path.
func onPath(action string, do pathAction) run { return onResolved((*World).resolve, action, do) }

// lookAt is onPath for one that changes no file, and so works in a dry run too.
func lookAt(action string, do pathAction) run { return onResolved((*World).locate, action, do) }

type pathAction = func(w *World, path string) (*graph.Term, error)

func onResolved(resolve func(*World, string) (string, error), action string, do pathAction) run {
	return func(_ context.Context, w *World, args []*graph.Term) (*graph.Term, error) {
		name := stringOf(args[0])
		path, err := resolve(w, name)
		if err != nil {
			return nil, explain(action, name, err)
		}
		result, err := do(w, path)
		return result, explain(action, name, err)
	}
}

// onPaths makes a primitive of type String -> String -> IO ().
func onPaths(action string, do func(from, to string) error) run {
	return func(_ context.Context, w *World, args []*graph.Term) (*graph.Term, error) {
		source, target := stringOf(args[0]), stringOf(args[1])
		from, err := w.resolve(source)
		var to string
		if err == nil {
			to, err = w.resolve(target)
		}
		if err == nil {
			err = do(from, to)
		}
		return unitTerm(), explain(action, source+" to "+target, err)
	}
}

// exists makes a primitive that asks for a directory, or for any other file.
func exists(directory bool) run {
	return lookAt("look for", func(_ *World, path string) (*graph.Term, error) {
		info, err := os.Stat(path)
		return boolTerm(err == nil && info.IsDir() == directory), nil
	})
}

// attribute makes a primitive of type String -> IO Int.
func attribute(of func(fs.FileInfo) int64) run {
	return lookAt("examine", func(_ *World, path string) (*graph.Term, error) {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		return intTerm(of(info)), nil
	})
}

// remove makes a primitive that removes an empty directory, or any other file.
func remove(directory bool) run {
	return onPath("remove", func(_ *World, path string) (*graph.Term, error) {
		info, err := os.Lstat(path)
		switch {
		case err != nil:
			return nil, err
		case directory && !info.IsDir():
			return nil, errNotDirectory
		case !directory && info.IsDir():
			return nil, errIsDirectory
		}
		return unitTerm(), os.Remove(path)
	})
}

func modificationTime(info fs.FileInfo) int64 { return info.ModTime().Unix() }

func absolutePath(_ *World, path string) (*graph.Term, error) {
	path, err := filepath.Abs(path)
	return stringTerm(path), err
}

func changeDirectory(w *World, path string) (*graph.Term, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return nil, errNotDirectory
	}
	if path, err = filepath.Abs(path); err == nil {
		w.Dir = path
	}
	return unitTerm(), err
}

func listDirectory(_ *World, path string) (*graph.Term, error) {
	entries, err := os.ReadDir(path)
	names := []string{".", ".."}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return stringsTerm(names), err
}

func createDirectory(_ *World, path string) (*graph.Term, error) {
	return unitTerm(), os.Mkdir(path, 0o777)
}

func createDirectories(_ *World, path string) (*graph.Term, error) {
	return unitTerm(), os.MkdirAll(path, 0o777)
}

// copyFile copies bytes, which need not be text.
func copyFile(from, to string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("not a regular file")
	}
	if other, err := os.Stat(to); err == nil && os.SameFile(info, other) {
		return errors.New("they are the same file")
	}
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // only read
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, info.Mode().Perm())
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

// isWindows :: Bool
func isWindows(context.Context, *World, []*graph.Term) (*graph.Term, error) {
	return boolTerm(runtime.GOOS == "windows"), nil
}
