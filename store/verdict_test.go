package store

import (
	"strings"
	"testing"
)

func TestSentence(t *testing.T) {
	for verdict, want := range map[Verdict]string{
		{AsLinked: NoFrame, AsRepaired: NoFrame}:                                   "Whether it stands cannot be told",
		{AsLinked: Stands, AsRepaired: Stands}:                                     "It stands: ",
		{AsLinked: Moves, AsRepaired: Stands}:                                      "It stands as drawn, but not as exported",
		{AsLinked: UnknownStability, AsRepaired: Stands}:                           "It stands as drawn. Whether it does as exported is unknown.",
		{AsLinked: Moves, AsRepaired: Moves}:                                       "It does not stand: members can move",
		{AsLinked: Unsupported, AsRepaired: Unsupported}:                           "It does not stand: an analysis model has members and no support.",
		{AsLinked: Moves, AsRepaired: UnknownStability}:                            "It does not stand as exported. Whether it does as drawn is unknown.",
		{AsLinked: UnknownStability, AsRepaired: UnknownStability, Reason: "Why."}: "Whether it stands is unknown. Why.",
	} {
		if got := verdict.Sentence(); !strings.HasPrefix(got, want) {
			t.Errorf("%+v gives %q, want %q", verdict, got, want)
		}
	}
}
