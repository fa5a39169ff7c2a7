version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    errcheck:
      exclude-functions:
        # It returns its receiver, for chaining.
        - (*sysrepl/lang/internal/syntax.Error).Notef
        - (*sysrepl/lang/internal/syntax.Error).Suggest
  exclusions:
    rules:
      # Id is the paper's name for the identity functor.
      - linters: [revive]
        text: "should be ID"
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
