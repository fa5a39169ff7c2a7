package protocol

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
)

const maxMessageMB = 128

// Stream frames messages with the headers of the protocol. Unlike the streams of jsonrpc2,
// it answers a malformed message with an error, and goes on with the next.
type Stream struct {
	in      *bufio.Reader
	ended   func(error)
	writing sync.Mutex
	out     io.Writer
}

// NewStream returns a stream. When its input ends it calls ended, and replies can be written until that returns.
func NewStream(in io.Reader, out io.Writer, ended func(error)) *Stream {
	return &Stream{in: bufio.NewReader(in), out: out, ended: ended}
}

// Close does nothing, since the reader and the writer are the caller's.
func (s *Stream) Close() error { return nil }

// WriteObject writes a message. Its signature is that of [jsonrpc2.ObjectStream].
func (s *Stream) WriteObject(message any) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

// ReadObject reads the next well-formed message. Its signature is that of [jsonrpc2.ObjectStream].
func (s *Stream) ReadObject(message any) error {
	for {
		body, err := s.readFrame()
		var id json.RawMessage
		if err == nil {
			id, err = validate(body)
		}
		if err == nil && json.Unmarshal(body, message) == nil {
			return nil
		}
		if err == nil {
			err = invalid("this is neither a request nor a response")
		}
		if fault, ok := errors.AsType[*jsonrpc2.Error](err); ok {
			err = s.WriteObject(rejection{"2.0", id, fault})
		}
		if err != nil {
			s.ended(err)
			return err
		}
	}
}

// rejection is a response whose id may be null, which a [jsonrpc2.Response] cannot express.
type rejection struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id"`
	Error   *jsonrpc2.Error `json:"error"`
}

func invalid(why string) error {
	return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: why}
}

func unreadable(why string) error {
	return &jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: why}
}

// validate returns the id of a message, if it has a good one, and what is wrong with the message.
func validate(body []byte) (id json.RawMessage, _ error) {
	var m struct {
		ID, Method, Result json.RawMessage
		Error              *jsonrpc2.Error
	}
	err := json.Unmarshal(body, &m)
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, unreadable("the message is not JSON: " + err.Error())
	}
	if m.ID != nil && json.Unmarshal(m.ID, new(jsonrpc2.ID)) != nil {
		return nil, invalid("an id is a string, or a whole number from 0")
	}
	isResponse := m.Result != nil || m.Error != nil
	if err != nil || isResponse == (m.Method != nil) || !isResponse && m.Method[0] != '"' {
		return m.ID, invalid("a message is one object, with the name of a method or else a result or an error")
	}
	return m.ID, nil
}

// readFrame reads headers and the body that they announce.
func (s *Stream) readFrame() ([]byte, error) {
	const header = "content-length:"
	length, begun := "", false
	for {
		line, err := s.readLine()
		if err != nil {
			return nil, err
		}
		if line == "" && begun {
			break
		}
		begun = begun || line != ""
		// The body of a message with a bad header runs into the next header, which is why this looks inside the line.
		if i := strings.LastIndex(line, header); i >= 0 {
			length = strings.TrimSpace(line[i+len(header):])
		}
	}
	n, err := strconv.Atoi(length)
	if err != nil || n < 0 || n > maxMessageMB<<20 {
		return nil, unreadable(fmt.Sprintf("a message needs a Content-Length header, of at most %d MB", maxMessageMB))
	}
	var body bytes.Buffer
	_, err = io.CopyN(&body, s.in, int64(n))
	return body.Bytes(), err
}

// readLine returns a line in lower case, without its ending. Of a long line it keeps only the end.
func (s *Stream) readLine() (string, error) {
	const kept = 256
	var line []byte
	for {
		part, more, err := s.in.ReadLine()
		line = append(line[max(0, len(line)-kept):], part...)
		if err != nil || !more {
			return strings.ToLower(strings.TrimSpace(string(line))), err
		}
	}
}
