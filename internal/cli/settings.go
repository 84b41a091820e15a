package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/spf13/viper"
)

const (
	envPrefix          = "LOADPATH"
	callOnlyAnnotation = "loadpath-call-only"
)

// callOnly marks flags that belong to one call, such as --yes, so that neither the environment nor a file sets them.
// Every other flag is also a setting.
func callOnly(flags *pflag.FlagSet, names ...string) {
	for _, name := range names {
		flags.Lookup(name).Annotations = map[string][]string{callOnlyAnnotation: nil}
	}
}

func isSetting(flag *pflag.Flag) bool {
	_, only := flag.Annotations[callOnlyAnnotation]
	return !only && flag.Annotations[cobra.FlagSetByCobraAnnotation] == nil
}

func envName(setting string) string {
	return envPrefix + "_" + strings.ToUpper(strings.ReplaceAll(setting, "-", "_"))
}

// applySettings gives each flag that the call leaves out its value from the environment, or else from the config
// file. Such a flag then counts as changed.
func applySettings(cmd *cobra.Command, configFile string) error {
	environment := viper.New()
	environment.SetEnvPrefix(envPrefix)
	environment.SetEnvKeyReplacer(strings.NewReplacer("-", "_"))
	environment.AutomaticEnv()
	if configFile == "" {
		configFile = environment.GetString("config")
	}
	file, err := readConfig(expandHome(configFile), settingsOf(cmd.Root()))
	if err != nil {
		return err
	}
	flags := cmd.Flags()
	flags.VisitAll(func(flag *pflag.Flag) {
		if err != nil || flag.Changed || !isSetting(flag) {
			return
		}
		origin, values := file.path, file.values[flag.Name]
		if environment.IsSet(flag.Name) {
			origin, values = envName(flag.Name), []string{environment.GetString(flag.Name)}
		}
		for _, value := range values {
			if failed := flags.Set(flag.Name, value); failed != nil {
				err = fmt.Errorf("%s: %w", origin, failed)
			}
		}
	})
	flags.Visit(expandPaths)
	return err
}

// settingsOf returns the settings of a command and of all below it, by name.
func settingsOf(cmd *cobra.Command) map[string]*pflag.Flag {
	settings := map[string]*pflag.Flag{}
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if isSetting(flag) {
				settings[flag.Name] = flag
			}
		})
		for _, child := range cmd.Commands() {
			visit(child)
		}
	}
	visit(cmd)
	return settings
}
