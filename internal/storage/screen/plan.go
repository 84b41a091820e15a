package screen

import (
	"regexp"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// readingOperator matches the operators that read the graph or reshape rows, in every runtime.
var readingOperator = regexp.MustCompile(`^(?:` + strings.Join([]string{
	`\w*(?:Node|Relationship)\w*(?:Scan|Seek|SeekByRange|Lookup|FromCountStore)`,
	`(?:Optional|VarLength)?Expand|BFSPruningVarLengthExpand|ProjectEndpoints|AssertSame(?:Node|Relationship)|Triadic(?:Selection|Build|Filter)`,
	`(?:Stateful)?ShortestPath|PathPropagatingBFS|(?:Bidirectional)?Repeat|Trail|RepeatOptions|NullifyMetadata`,
	`(?:Let)?(?:SelectOr)?(?:Anti)?(?:Semi|Conditional)?Apply|RollUpApply|CartesianProduct|(?:Node(?:LeftOuter|RightOuter)?|Value)HashJoin`,
	`Argument|ArgumentTracker|Anti|Optional|Filter|Projection|CacheProperties|(?:Partitioned)?Unwind|Eager|PreserveOrder`,
	`(?:Eager|Ordered)Aggregation|(?:Ordered)?(?:Distinct|Union)|(?:Partial)?(?:Sort|Top)|Top1WithTies|Skip|(?:Exhaustive)?Limit`,
	`RemoteBatchProperties\w*|EmptyResult|ProduceResults`,
}, "|") + `)(?:[(@]|$)`)

// operatorNames only word a refusal, by the start of an operator's name.
var operatorNames = map[string]string{
	"LoadCSV":        commands["LOAD"],
	"Show":           commands["SHOW"],
	"Terminate":      commands["TERMINATE"],
	"ProcedureCall":  "a procedure call",
	"Administration": "an administration command",
	"Transaction":    "CALL IN TRANSACTIONS",
}

// Plan judges a statement by what EXPLAIN says of it, which no way of writing it can disguise. A subquery inside a
// CASE, a list comprehension or a path's predicate gets no operators of its own, so [Words] is needed too.
func Plan(summary neo4j.ResultSummary) error {
	if summary.Plan() == nil {
		return refuse("a statement with no plan")
	}
	unknown := unknownOperators(summary.Plan(), nil)
	for _, operator := range unknown {
		for prefix, what := range operatorNames {
			if strings.HasPrefix(operator, prefix) {
				return refuse(what)
			}
		}
	}
	switch {
	case summary.StatementType() != neo4j.StatementTypeReadOnly:
		return refuse("a statement that writes or administers")
	case len(unknown) > 0:
		return refuse("the plan operator " + unknown[0] + ", which is not known to only read,")
	}
	return nil
}

func unknownOperators(plan neo4j.Plan, found []string) []string {
	if !readingOperator.MatchString(plan.Operator()) {
		found = append(found, plan.Operator())
	}
	for _, child := range plan.Children() {
		found = unknownOperators(child, found)
	}
	return found
}
