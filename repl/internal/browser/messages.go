package browser

import "encoding/json"

// These types are those of repl/web/src/shell/protocol.ts.

type requestKind string

const (
	restoreRequest    requestKind = "restore"
	submitRequest     requestKind = "submit"
	queryRequest      requestKind = "query"
	greetRequest      requestKind = "greet"
	promptsRequest    requestKind = "prompts"
	unfinishedRequest requestKind = "unfinished"
	oneLineRequest    requestKind = "oneLine"
	completeRequest   requestKind = "complete"
	stopRequest       requestKind = "stop" // it alone has no answer, and may come while another request is open
)

type request struct {
	Kind    requestKind `json:"kind"`
	Text    string      `json:"text"`
	Columns int         `json:"columns"`
}

type eventKind string

const (
	stdoutEvent   eventKind = "stdout"
	stderrEvent   eventKind = "stderr"
	progressEvent eventKind = "progress"
	resultEvent   eventKind = "result"
	snapshotEvent eventKind = "snapshot"
	answerEvent   eventKind = "answer" // the last event of a request
)

type event struct {
	Kind   eventKind       `json:"kind"`
	Text   string          `json:"text"` // of a result, its statement
	JSON   json.RawMessage `json:"json,omitempty"`
	Answer *answer         `json:"answer,omitempty"`
}

// answer has the fields that its request asks for, and always the lesson, if one is open.
type answer struct {
	Unfinished bool     `json:"unfinished,omitempty"`
	Word       string   `json:"word,omitempty"`
	Texts      []string `json:"texts,omitempty"` // the prompts, the lines or the candidates
	Stopped    bool     `json:"stopped,omitempty"`
	Lesson     *lesson  `json:"lesson,omitempty"`
}

type lesson struct {
	Key   string `json:"key"`
	Done  int    `json:"done"`
	Tasks int    `json:"tasks"`
}
