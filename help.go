package main

import (
	_ "embed"
	"fmt"
	"runtime/debug"

	"github.com/alecthomas/kong"
)

// version is set by the linker in a release.
var version string

//go:embed NOTICES
var notices string

const description = `Honscope turns movement data into a higher-order network, and lets you explore, present and share it in a browser.

Examples:

    honscope                                 start, and pick a demo or drop in a file
    honscope calls.csv --places ports.csv    explore a file
    honscope build calls.csv > network.csv   only the network
    honscope analyze calls.csv --out results every export, and a report
    honscope synth fleet > calls.csv         simulated data to try these on`

// aboutFlags print something about the program, and end it.
type aboutFlags struct {
	Version  kong.VersionFlag `help:"Print the version."`
	Licences licencesFlag     `help:"Print the licences of Honscope and of what it bundles."`
}

type licencesFlag bool

func (licencesFlag) BeforeReset(app *kong.Kong) error {
	_, err := fmt.Fprint(app.Stdout, notices)
	app.Exit(0)
	return err
}

func newParser(c *console) *kong.Kong {
	return kong.Must(new(commandLine),
		kong.Name("honscope"),
		kong.Description(description),
		kong.Vars{"version": "honscope " + versionName()},
		kong.Writers(c.stdout, c.stderr),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
	)
}

func versionName() string {
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" && build.Main.Version != "(devel)" {
		return build.Main.Version
	}
	return "development build"
}

func (*serveCommand) Help() string {
	return `Examples:

    honscope serve
    honscope serve calls.csv --places ports.csv --min-support 10
    honscope serve --public-url https://hon.example.org`
}

func (*buildCommand) Help() string {
	return `Examples:

    honscope build calls.csv > network.csv
    honscope synth grid | honscope build - --weights probability`
}

func (*analyzeCommand) Help() string {
	return `Examples:

    honscope analyze calls.csv --out results
    honscope analyze calls.csv --out results --trials 10 --evidence`
}
