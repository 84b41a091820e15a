package lookup

import (
	"slices"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

// Object is an item with all that is stored of it.
type Object struct {
	store.Item
	Labels     []string       `json:"labels" doc:"Its labels in the graph, such as Member and CurveMember, or Support."`
	Properties map[string]any `json:"properties" doc:"Its other properties in the graph: SI units, points as [x, y, z] in world coordinates."`
}

// Link ties a member to a connection.
type Link struct {
	store.Item
	Member       store.Item     `json:"member"`
	Connection   store.Item     `json:"connection"`
	At           *string        `json:"at" doc:"Where on the member: start, end or along."`
	Release      map[string]any `json:"release,omitempty" doc:"rigid, free or spring for each degree of freedom that the file states, with the stiffness of each spring."`
	Eccentricity *[3]float64    `json:"eccentricity" doc:"From the connection to the member, in world axes."`
	Properties   map[string]any `json:"properties"`
}

// Joint ties two walls or other path elements.
type Joint struct {
	store.Item
	Relating   store.Item     `json:"relating"`
	Related    store.Item     `json:"related"`
	RelatingAt *string        `json:"relatingAt"`
	RelatedAt  *string        `json:"relatedAt"`
	Shape      *string        `json:"shape" doc:"T, L, X, straight or unknown."`
	Location   *[3]float64    `json:"location"`
	Properties map[string]any `json:"properties"`
}

// Contact is another element whose body is near.
type Contact struct {
	Element  store.Item  `json:"element"`
	Relation string      `json:"relation" doc:"How the item stands to that element: rests on, carries or beside."`
	Gap      float64     `json:"gap" doc:"In metres; zero where they touch or overlap."`
	Location *[3]float64 `json:"location"`
}

var conditionProperties = []string{
	"conditionName", "ux", "uy", "uz", "rx", "ry", "rz", "warping",
	"uxStiffness", "uyStiffness", "uzStiffness", "rxStiffness", "ryStiffness", "rzStiffness", "warpingStiffness",
}

// properties are those of a node or an edge. Each one that gets a field of its own is taken out.
type properties map[string]any

func decodeProperties(value any) properties {
	return graphdb.As[map[string]any](graphdb.Plain(value))
}

func (p properties) take(name string) any {
	value := p[name]
	delete(p, name)
	return value
}

func (p properties) takeText(name string) *string {
	if text := graphdb.As[string](p.take(name)); text != "" {
		return &text
	}
	return nil
}

func (p properties) takeVector(name string) *[3]float64 {
	if list := graphdb.AsList[float64](p.take(name)); len(list) == 3 {
		return (*[3]float64)(list)
	}
	return nil
}

func (p properties) takeIdentity() store.Item {
	delete(p, "rev")
	return store.Item{
		ID: graphdb.As[int64](p.take("id")), GlobalID: p.takeText("globalId"),
		Class: graphdb.As[string](p.take("class")), Name: p.takeText("name"),
	}
}

func (p properties) takeCondition() (condition map[string]any) {
	for _, name := range conditionProperties {
		if value := p.take(name); value != nil {
			if condition == nil {
				condition = map[string]any{}
			}
			condition[name] = value
		}
	}
	return condition
}

func decodeIdentity(value any) store.Item { return decodeProperties(value).takeIdentity() }

func decodeObject(labels any, p properties) Object {
	names := slices.DeleteFunc(graphdb.AsList[string](labels), func(label string) bool { return label == "Item" })
	slices.Sort(names)
	return Object{Item: p.takeIdentity(), Labels: names, Properties: p}
}

func decodeLink(p properties, member, connection store.Item) Link {
	return Link{
		Item: p.takeIdentity(), Member: member, Connection: connection,
		At: p.takeText("at"), Release: p.takeCondition(), Eccentricity: p.takeVector("eccentricity"), Properties: p,
	}
}

func decodeJoint(p properties, relating, related store.Item) Joint {
	return Joint{
		Item: p.takeIdentity(), Relating: relating, Related: related,
		RelatingAt: p.takeText("relatingAt"), RelatedAt: p.takeText("relatedAt"),
		Shape: p.takeText("shape"), Location: p.takeVector("location"), Properties: p,
	}
}

func decodeContact(p properties, from, to store.Item, own int64) Contact {
	c := Contact{Element: to, Relation: "rests on", Gap: graphdb.As[float64](p["gap"]), Location: p.takeVector("location")}
	if to.ID == own {
		c.Element, c.Relation = from, "carries"
	}
	if !graphdb.As[bool](p["rests"]) {
		c.Relation = "beside"
	}
	return c
}
