version: "2"
run:
  build-tags: [peers]
linters:
  default: standard
  enable: [errorlint, forcetypeassert, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    errcheck:
      # Buffered writers report their first error when they are flushed.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    misspell:
      locale: UK
      ignore-rules: [color, center]
      mode: restricted
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
