package screen

import "strings"

type wordSet map[string]bool

func setOf(words string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

const readingClauses = "MATCH OPTIONAL WHERE WITH RETURN UNWIND CALL ORDER SKIP OFFSET LIMIT LET FILTER FOR FINISH WHEN "

// The keywords of Cypher 5 and 25 that only read. None may be the first word of any other clause or command, and no
// follower may be the second.
var (
	clauses = setOf(readingClauses)
	// followers can stand right after a value, and leaders cannot.
	followers = setOf(readingClauses + `UNION NEXT GROUP USING AS ASC ASCENDING DESC DESCENDING
		AND OR XOR NOT IN IS STARTS ENDS CONTAINS THEN ELSE END FROM NORMALIZED LIST ARRAY WITHOUT ZONE
		PATH PATHS GROUPS WALK TRAIL ACYCLIC`)
	leaders = setOf(`DISTINCT ALL BY CASE BOTH LEADING TRAILING TYPED LABELED SIGNED LOCAL ZONED ANY PROPERTY
		SHORTEST REPEATABLE ELEMENT ELEMENTS BINDINGS DIFFERENT RELATIONSHIP RELATIONSHIPS
		INDEX SEEK SCAN JOIN ON TEXT RANGE POINT`)

	openers        = setOf("( [ {")
	closers        = setOf(") ] }")
	beforeName     = setOf(". $ AS")
	beforeWildcard = setOf("WITH RETURN DISTINCT ALL")
	afterMapKey    = setOf(": , }")
	subqueries     = setOf("EXISTS COUNT COLLECT CALL")
	pathFunctions  = setOf("SHORTESTPATH ALLSHORTESTPATHS")

	// options may follow CYPHER. They only choose how a statement is planned and run.
	options = setOf(`RUNTIME PLANNER REPLAN CACHE EXPRESSIONENGINE OPERATORENGINE INTERPRETEDPIPESFALLBACK
		CONNECTCOMPONENTSPLANNER UPDATESTRATEGY EAGERANALYZER INFERSCHEMAPARTS STATEFULSHORTESTPLANNINGMODE PLANVAREXPANDINTO`)
)

// functions are Neo4j's own that have a namespace, but for those that name other databases. A plug-in's function
// always has one, and may run Cypher of its own.
var functions = setOf(`coll.distinct coll.flatten coll.indexof coll.insert coll.max coll.min coll.remove coll.sort
	date.realtime date.statement date.transaction date.truncate
	datetime.fromepoch datetime.fromepochmillis datetime.realtime datetime.statement datetime.transaction datetime.truncate
	duration.between duration.indays duration.inmonths duration.inseconds
	localdatetime.realtime localdatetime.statement localdatetime.transaction localdatetime.truncate
	localtime.realtime localtime.statement localtime.transaction localtime.truncate
	point.distance point.withinbbox string.indexof string.join string.regexreplace
	time.realtime time.statement time.transaction time.truncate uuid.leastsignificantbits uuid.mostsignificantbits
	vector.similarity.cosine vector.similarity.euclidean`)

// commands only word a refusal; nothing is refused for being here.
var commands = map[string]string{
	"LOAD":      "LOAD CSV",
	"SHOW":      "a SHOW command",
	"TERMINATE": "a TERMINATE command",
	"USE":       "USE",
}
