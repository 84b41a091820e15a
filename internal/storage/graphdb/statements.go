package graphdb

import (
	"embed"
	"path"
)

// Statements returns a function that gives the text of the embedded file statements/NAME.cypher.
// It is meant for package variables, where a wrong name stops every test at once.
func Statements(files embed.FS) func(name string) string {
	return func(name string) string {
		text, err := files.ReadFile(path.Join("statements", name+".cypher"))
		if err != nil {
			panic(err)
		}
		return string(text)
	}
}

// As returns a value that Neo4j gave as a T, or the zero T where it is null.
func As[T any](value any) T {
	typed, _ := value.(T)
	return typed
}

// AsList returns a list that Neo4j gave as a []T, which is never nil.
func AsList[T any](value any) []T {
	values := As[[]any](value)
	list := make([]T, len(values))
	for i, v := range values {
		list[i] = As[T](v)
	}
	return list
}
