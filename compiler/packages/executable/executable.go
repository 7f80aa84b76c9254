// Package executable makes programs that stand alone. It is not a supported interface.
//
// Such a program is a copy of pulltab with a payload after its end, where no system's loader
// looks. At each start pulltab reads its own last bytes, and if they mark a payload it runs that.
//
//	pulltab | payload | its length (8 bytes) | its checksum (4 bytes) | mark
//
// The payload holds compiled code in a [Format]. Only the copy of pulltab that wrote it ever
// reads it, so the format needs no versions.
package executable

import (
	"crypto/rand"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

const (
	mark        = "\x00pulltab program"
	trailerSize = 8 + 4 + len(mark)
)

// Self returns the path of the running binary.
func Self() (string, error) {
	path, err := os.Executable()
	if err != nil { // a sandbox may have no /proc
		return exec.LookPath(os.Args[0])
	}
	return path, nil
}

// Write makes an executable of a binary and a payload. It is a new file, which then takes the
// place of the old: that one may be running, and macOS remembers the signature of a file.
func Write(path, engine string, payload []byte) (err error) {
	source, err := os.Open(engine)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // it was only read
	draft, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".pulltab-"+rand.Text()[:8]), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o777)
	if err != nil {
		return err
	}
	trailer := binary.LittleEndian.AppendUint64(nil, uint64(len(payload)))
	trailer = append(binary.LittleEndian.AppendUint32(trailer, crc32.ChecksumIEEE(payload)), mark...)
	if _, err = io.Copy(draft, source); err == nil {
		_, err = draft.Write(append(payload[:len(payload):len(payload)], trailer...))
	}
	if closing := draft.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first error is the one to report
	}
	return err
}

// ErrDamaged is a payload that is not as it was written.
var ErrDamaged = errors.New("this executable is damaged; build it again")

// Payload returns nil for a file that has none, or cannot be read.
func Payload(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, nil
	}
	defer func() { _ = file.Close() }() // it was only read
	var trailer [trailerSize]byte
	end, err := file.Seek(-int64(trailerSize), io.SeekEnd)
	if err == nil {
		_, err = io.ReadFull(file, trailer[:])
	}
	if err != nil || string(trailer[trailerSize-len(mark):]) != mark {
		return nil, nil
	}
	size, checksum := binary.LittleEndian.Uint64(trailer[:]), binary.LittleEndian.Uint32(trailer[8:])
	if size > uint64(end) {
		return nil, ErrDamaged
	}
	payload := make([]byte, size)
	if _, err := file.ReadAt(payload, end-int64(size)); err != nil || crc32.ChecksumIEEE(payload) != checksum {
		return nil, ErrDamaged
	}
	return payload, nil
}
