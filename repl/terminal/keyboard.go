package terminal

import (
	"bufio"
	"bytes"
	"strings"
	"unicode"
)

// A key is one unit of input: either code, which readline understands, or an action of ours.
type key struct {
	code   string
	action action
	pasted string // for actPaste; its lines end in "\n"
}

type action int

const (
	actNone action = iota
	actComplete
	actPaste
	actDelete    // readline's Delete ends input on an empty line
	actTranspose // readline's Ctrl-T moves past the end of a one-letter line
	actSuspend   // readline's Ctrl-Z stops the parent process too
)

const (
	ctrlC     = "\x03"
	escape    = '\x1b'
	wordLeft  = "\x1bb"
	wordRight = "\x1bf"
	pasteEnd  = "\x1b[201~"

	// editingControls are the control characters that readline handles well:
	// Ctrl with A to H, K, L, N, P, R, S, U, W or Y, both Enters and Backspace.
	editingControls = "\x01\x02\x03\x04\x05\x06\x07\x08\x0b\x0c\x0e\x10\x12\x13\x15\x17\x19\r\n\x7f"
)

// keyboard decodes the bytes from a terminal into keys.
type keyboard struct {
	in      *bufio.Reader
	afterCR bool
}

// next returns the next key that has a meaning.
func (k *keyboard) next() (key, error) {
	for {
		if next, err := k.decode(); err != nil || next != (key{}) {
			return next, err
		}
	}
}

// decode reads one key, and returns the zero key if it has no meaning.
func (k *keyboard) decode() (key, error) {
	r, _, err := k.in.ReadRune()
	if err != nil {
		return key{}, err
	}
	endsCRLF := k.afterCR && r == '\n'
	k.afterCR = r == '\r'
	switch {
	case endsCRLF:
		return key{}, nil
	case r == escape:
		return k.decodeEscape()
	case r == '\t':
		return key{action: actComplete}, nil
	case r == 'T'-'@':
		return key{action: actTranspose}, nil
	case r == 'Z'-'@':
		return key{action: actSuspend}, nil
	case unicode.IsControl(r) && !strings.ContainsRune(editingControls, r):
		return key{}, nil
	}
	return key{code: string(r)}, nil
}

func (k *keyboard) decodeEscape() (key, error) {
	b, err := k.in.ReadByte()
	if err != nil {
		return key{}, err
	}
	switch b {
	case '[', 'O':
		return k.decodeSequence()
	case 'b', 'f', 'd', '\x7f':
		return key{code: string([]byte{escape, b})}, nil
	}
	return key{}, k.in.UnreadByte()
}

// decodeSequence reads the parameters and final byte of a control sequence.
func (k *keyboard) decodeSequence() (key, error) {
	var sequence []byte
	for {
		b, err := k.in.ReadByte()
		if err != nil {
			return key{}, err
		}
		if b < ' ' || b > '~' {
			return key{}, k.in.UnreadByte()
		}
		sequence = append(sequence, b)
		if b >= '@' {
			break
		}
	}
	switch s := string(sequence); s {
	case "A", "B", "C", "D", "H", "F":
		return key{code: "\x1b[" + s}, nil
	case "1~", "7~":
		return key{code: "\x1b[H"}, nil
	case "4~", "8~":
		return key{code: "\x1b[F"}, nil
	case "1;3D", "1;5D":
		return key{code: wordLeft}, nil
	case "1;3C", "1;5C":
		return key{code: wordRight}, nil
	case "3~":
		return key{action: actDelete}, nil
	case "200~":
		return k.decodePaste()
	}
	return key{}, nil
}

// decodePaste reads to the end of a bracketed paste. Should the end never come,
// a Ctrl-C with nothing behind it is the way out.
func (k *keyboard) decodePaste() (key, error) {
	var text []byte
	for !bytes.HasSuffix(text, []byte(pasteEnd)) {
		b, err := k.in.ReadByte()
		if err != nil {
			return key{}, err
		}
		if b == ctrlC[0] && k.in.Buffered() == 0 {
			return key{code: ctrlC}, nil
		}
		text = append(text, b)
	}
	return key{action: actPaste, pasted: cleanPaste(strings.TrimSuffix(string(text), pasteEnd))}, nil
}

// cleanPaste ends every line with "\n", and drops what would upset the screen.
func cleanPaste(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\r':
			return '\n'
		case r != '\n' && unprintable(r):
			return -1
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}

func unprintable(r rune) bool {
	return r != '\t' && unicode.IsControl(r)
}

func (k *keyboard) dropBuffered() {
	_, _ = k.in.Discard(k.in.Buffered()) // discarding what is buffered cannot fail
}
