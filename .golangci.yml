version: "2"

run:
  build-tags: [containers, trials]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - gosec
    - intrange
    - makezero
    - misspell
    - modernize
    - nilnesserr
    - nolintlint
    - predeclared
    - reassign
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign

  settings:
    errcheck:
      exclude-functions:
        # Progress and messages. Results go through writers whose error is checked.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    gosec:
      excludes:
        - G104 # errcheck does it
        - G115 # items are indexed by int32, and internal/read/step refuses a file with more
        - G304 # opening the files that users name is what the program is for
        - G703 # likewise
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      enable-default-rules: true
      rules:
        - name: context-as-argument
          arguments: [{ allowTypesBefore: "*testing.T,testing.TB" }]

    # Data goes one way: read → topology → analysis → ingest → storage; then cypher → store → answer → api, cli.
    depguard:
      rules:
        syntax:
          files: ["**/internal/read/step/*.go", "**/internal/geom/*.go", "**/internal/disk/*.go", "!$test"]
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: this package knows nothing of the rest
        localdb:
          list-mode: lax
          files: ["**/internal/storage/localdb/**", "!$test"]
          allow:
            - github.com/loadpath/loadpath/internal/storage/localdb
            - github.com/loadpath/loadpath/internal/disk
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: running a server needs to know nothing of what is in it
        topology:
          list-mode: lax
          files: ["**/internal/topology/*.go", "!$test"]
          allow:
            - github.com/loadpath/loadpath/internal/geom
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: the plain model knows neither files nor the database
            - pkg: github.com/neo4j
              desc: the plain model knows neither files nor the database
        reading:
          list-mode: lax
          files: ["**/internal/read/**", "!$test"]
          allow:
            - github.com/loadpath/loadpath/internal/read
            - github.com/loadpath/loadpath/internal/geom
            - github.com/loadpath/loadpath/internal/topology
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: reading a file depends on neither analysing nor storing it
            - pkg: github.com/neo4j
              desc: reading a file depends on neither analysing nor storing it
        decoding:
          files: ["**/internal/read/decode/*.go", "!$test"]
          deny:
            - pkg: github.com/loadpath/loadpath/internal/read/shape
              desc: decoding knows neither shapes nor what entities mean
            - pkg: github.com/loadpath/loadpath/internal/read/ifc
              desc: decoding knows neither shapes nor what entities mean
        shapes:
          files: ["**/internal/read/shape/**", "!$test"]
          deny:
            - pkg: github.com/loadpath/loadpath/internal/read/ifc
              desc: shapes are evaluated without knowing what their products mean
        analysis:
          list-mode: lax
          files: ["**/internal/analysis/**", "!$test"]
          allow:
            - github.com/loadpath/loadpath/internal/analysis
            - github.com/loadpath/loadpath/internal/geom
            - github.com/loadpath/loadpath/internal/topology
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: an analysis takes a model and gives facts, and knows neither files nor the database
            - pkg: github.com/neo4j
              desc: an analysis takes a model and gives facts, and knows neither files nor the database
        numerics:
          list-mode: lax
          files: ["**/internal/analysis/kinematics/**", "**/internal/analysis/rigid/*.go", "**/internal/analysis/lists/*.go", "!$test"]
          allow:
            - github.com/loadpath/loadpath/internal/analysis/kinematics
            - github.com/loadpath/loadpath/internal/analysis/rigid
            - github.com/loadpath/loadpath/internal/analysis/lists
            - github.com/loadpath/loadpath/internal/geom
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: the numerics know nothing of IFC, nor of the model
        frames:
          files: ["**/internal/analysis/frame/**", "!$test"]
          deny:
            - pkg: github.com/loadpath/loadpath/internal/analysis/frame/layout
              desc: the analyses of a frame share only the frame and its facts
            - pkg: github.com/loadpath/loadpath/internal/analysis/frame/support
              desc: the analyses of a frame share only the frame and its facts
            - pkg: github.com/loadpath/loadpath/internal/analysis/frame/mechanism
              desc: the analyses of a frame share only the frame and its facts
        rewriting:
          list-mode: lax
          files: ["**/internal/rewrite/**", "!$test"]
          allow:
            - github.com/loadpath/loadpath/internal/rewrite
            - github.com/loadpath/loadpath/internal/read
            - github.com/loadpath/loadpath/internal/analysis/mend
            - github.com/loadpath/loadpath/internal/geom
            - github.com/loadpath/loadpath/internal/topology
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: rewriting takes a file and a plan, and decides nothing
        answers:
          files: ["**/internal/answer/**", "!$test"]
          deny:
            - pkg: github.com/loadpath/loadpath/internal/analysis
              desc: answers come from the stored facts
            - pkg: github.com/loadpath/loadpath/ingest
              desc: answers come from the stored facts
        templates:
          list-mode: lax
          files: ["**/cypher/*.go", "!$test"]
          allow:
            - github.com/loadpath/loadpath/internal/read/textfile
            - github.com/loadpath/loadpath/internal/suggest
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: the catalogue holds templates and does not run them
        storage:
          list-mode: lax
          files: ["**/store/*.go", "**/migrations/*.go", "**/internal/storage/graphdb/*.go", "**/internal/storage/draft/*.go", "**/internal/storage/screen/*.go", "!$test"]
          allow:
            - github.com/loadpath/loadpath/docs
            - github.com/loadpath/loadpath/internal/suggest
            - github.com/loadpath/loadpath/internal/storage/screen
            - github.com/loadpath/loadpath/cypher
            - github.com/loadpath/loadpath/migrations
            - github.com/loadpath/loadpath/internal/storage/graphdb
            - github.com/loadpath/loadpath/internal/storage/draft
          deny:
            - pkg: github.com/loadpath/loadpath
              desc: storage knows neither files nor its own callers
        http:
          files: ["$all", "!$test", "!**/api/*.go", "!**/web/*.go", "!**/internal/cli/*.go", "!**/bench/**", "!**/examples/**"]
          deny:
            - pkg: net/http
              desc: only api and web know HTTP, and the command that serves them
            - pkg: github.com/loadpath/loadpath/api
              desc: nothing below the API depends on it
        shipped:
          files: ["$all", "!$test", "!**/integration/**", "!**/internal/testkit/**", "!**/bench/**", "!**/examples/**"]
          deny:
            - pkg: github.com/loadpath/loadpath/internal/testkit/ifctest
              desc: for tests only
            - pkg: github.com/testcontainers
              desc: for tests only

  exclusions:
    presets:
      - std-error-handling
    rules:
      - path: _test\.go$|internal/testkit/ifctest/
        linters: [gosec]
        text: "G101|G204|G306|G404" # tests make up secrets, write and run programs, and want seeded randomness

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/loadpath/loadpath

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
