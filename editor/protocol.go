package editor

// The parts of the Language Server Protocol 3.17 that the server uses.

// A position counts lines, and UTF-16 code units in a line, from 0.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type workspaceEdit struct {
	Changes map[string][]textEdit `json:"changes"`
}

// params has the fields of all the messages that the server reads.
type params struct {
	Capabilities struct {
		TextDocument struct {
			Hover struct{ ContentFormat []string }
		}
	}
	TextDocument struct {
		URI     string `json:"uri"`
		Version int    `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []struct {
		Text string `json:"text"`
	} `json:"contentChanges"`
	Position position  `json:"position"`
	Range    textRange `json:"range"`
	Context  struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
	NewName   string    `json:"newName"`
	Arguments []example `json:"arguments"`
}

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity int       `json:"severity"`
	Code     string    `json:"code,omitempty"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
}

const errorSeverity, warningSeverity = 1, 2

type publication struct {
	URI         string       `json:"uri"`
	Version     int          `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type hover struct {
	Contents markup    `json:"contents"`
	Range    textRange `json:"range"`
}

type completion struct {
	Label         string   `json:"label"`
	Kind          int      `json:"kind"`
	Detail        string   `json:"detail,omitempty"`
	Documentation string   `json:"documentation,omitempty"`
	SortText      string   `json:"sortText"`
	TextEdit      textEdit `json:"textEdit"`
}

const (
	functionCompletion    = 3
	constructorCompletion = 4
	variableCompletion    = 6
	typeCompletion        = 7
	moduleCompletion      = 9
)

type symbol struct {
	Name           string    `json:"name"`
	Detail         string    `json:"detail,omitempty"`
	Kind           int       `json:"kind"`
	Range          textRange `json:"range"`
	SelectionRange textRange `json:"selectionRange"`
	Children       []symbol  `json:"children,omitempty"`
}

const (
	methodSymbol      = 6
	constructorSymbol = 9
	classSymbol       = 11
	functionSymbol    = 12
	instanceSymbol    = 19
	typeSymbol        = 23
)

type action struct {
	Title   string         `json:"title"`
	Kind    string         `json:"kind,omitempty"`
	Edit    *workspaceEdit `json:"edit,omitempty"`
	Command *command       `json:"command,omitempty"`
}

type command struct {
	Title     string    `json:"title"`
	Command   string    `json:"command"`
	Arguments []example `json:"arguments"`
}

// The client sends the whole text at each change.
const capabilities = `{
	"serverInfo": {"name": "pulltab"},
	"capabilities": {
		"textDocumentSync": {"openClose": true, "change": 1, "save": true},
		"hoverProvider": true, "definitionProvider": true, "referencesProvider": true, "renameProvider": true,
		"completionProvider": {"triggerCharacters": ["."]}, "documentSymbolProvider": true, "codeActionProvider": true,
		"executeCommandProvider": {"commands": ["` + evaluateCommand + `"]}
	}
}`
