package host

import (
	"context"
	"io/fs"
	"math"
	"os"

	"pulltab/graph"
)

// A Primitive is an operation that the library declares as "name external".
type Primitive struct {
	// Effect says that its type ends in IO. Run takes no world argument, and
	// returns the bare result.
	Effect bool

	// Harmless says of an effect that a dry run can do it too, and at once.
	Harmless bool

	// Run takes ground normal forms. Its result holds only numbers, characters,
	// Booleans, lists and tuples. An error is an *Exit, the context's own, or else
	// the message of an IOError.
	Run func(ctx context.Context, w *World, args []*graph.Term) (*graph.Term, error)

	// Float stands in for Run in a function of one or two Floats: those are called in
	// inner loops, where making Terms would cost ten times the work. If Rounds is
	// set, its result is a whole number, and is to be an Int.
	Float  func(x, y float64) float64
	Rounds bool
}

type run = func(context.Context, *World, []*graph.Term) (*graph.Term, error)

// Lookup returns the primitive of this name.
func Lookup(name string) (Primitive, bool) {
	p, ok := primitives[name]
	return p, ok
}

func effect(r run) Primitive   { return Primitive{Effect: true, Run: r} }
func harmless(r run) Primitive { return Primitive{Effect: true, Harmless: true, Run: r} }
func pure(r run) Primitive     { return Primitive{Run: r} }

// The compiler knows a pure primitive by the prefix primPure.
var primitives = map[string]Primitive{
	"primPureExp":       floatFunction(math.Exp),
	"primPureLog":       floatFunction(math.Log),
	"primPureSin":       floatFunction(math.Sin),
	"primPureCos":       floatFunction(math.Cos),
	"primPureTan":       floatFunction(math.Tan),
	"primPureAsin":      floatFunction(math.Asin),
	"primPureAcos":      floatFunction(math.Acos),
	"primPureAtan":      floatFunction(math.Atan),
	"primPureSinh":      floatFunction(math.Sinh),
	"primPureCosh":      floatFunction(math.Cosh),
	"primPureTanh":      floatFunction(math.Tanh),
	"primPureAsinh":     floatFunction(math.Asinh),
	"primPureAcosh":     floatFunction(math.Acosh),
	"primPureAtanh":     floatFunction(math.Atanh),
	"primPurePower":     {Float: math.Pow},
	"primPureTruncate":  rounding(math.Trunc),
	"primPureRound":     rounding(math.RoundToEven),
	"primPureCeiling":   rounding(math.Ceil),
	"primPureFloor":     rounding(math.Floor),
	"primPureShowFloat": pure(showFloat),
	"primPureReadFloat": pure(readFloat),

	"primPureShowPrefix": pure(showPrefix),
	"primPureIsWindows":  pure(isWindows),
	"primPureGoVersion":  pure(goVersion),
	"primPureInstallDir": pure(installDir),

	"primOpen":          harmless(openFile),
	"primClose":         harmless(closeFile),
	"primFlush":         harmless(flushHandle),
	"primSeek":          harmless(seek),
	"primReadChar":      harmless(readText(firstRune)),
	"primReadLine":      harmless(readText(restOfLine)),
	"primReadChunk":     harmless(readText(wholeRunes)),
	"primReadByte":      harmless(readByte),
	"primWriteByte":     harmless(writeByte),
	"primIsEOF":         harmless(isEOF),
	"primWaitForInputs": effect(waitForInputs),
	"primIsReadable":    harmless(handleProperty(func(h *handle) bool { return h.in != nil })),
	"primIsWritable":    harmless(handleProperty(func(h *handle) bool { return h.out != nil })),
	"primIsTerminal":    harmless(handleProperty(func(h *handle) bool { return h.terminal })),

	"primFileExists":        harmless(exists(false)),
	"primDirectoryExists":   harmless(exists(true)),
	"primFileSize":          harmless(attribute(fs.FileInfo.Size)),
	"primModificationTime":  harmless(attribute(modificationTime)),
	"primAbsolutePath":      harmless(lookAt("find", absolutePath)),
	"primChangeDirectory":   harmless(lookAt("change to", changeDirectory)),
	"primListDirectory":     harmless(lookAt("list", listDirectory)),
	"primCreateDirectory":   effect(onPath("create", createDirectory)),
	"primCreateDirectories": effect(onPath("create", createDirectories)),
	"primRemoveFile":        effect(remove(false)),
	"primRemoveDirectory":   effect(remove(true)),
	"primRename":            effect(onPaths("rename", os.Rename)),
	"primCopyFile":          effect(onPaths("copy", copyFile)),
	"primLock":              effect(lock),

	"primGetArgs":     harmless(getArgs),
	"primGetProgName": harmless(getProgName),
	"primGetEnv":      harmless(getEnv),
	"primSetEnv":      harmless(setEnv),
	"primUnsetEnv":    harmless(unsetEnv),
	"primGetHostname": effect(getHostname),
	"primGetPID":      harmless(getPID),
	"primExit":        harmless(exit),

	"primSystem":           effect(system),
	"primEvalCommand":      effect(evalCommand),
	"primStartCommand":     effect(startCommand),
	"primConnectToCommand": effect(connectToCommand),

	"primListen":  effect(listen),
	"primAccept":  effect(accept),
	"primConnect": effect(connect),

	"primClock":       harmless(clock),
	"primElapsedTime": harmless(elapsedTime),
	"primCPUTime":     harmless(cpuTime),
	"primZoneOffset":  harmless(zoneOffset),
	"primMemory":      effect(memory),
	"primSleep":       effect(sleep),
}
