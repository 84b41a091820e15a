package step

import "strings"

// Header is the content of the HEADER section. What the file leaves out is empty.
type Header struct {
	Description       []string
	Name              string
	TimeStamp         string
	Authors           []string
	Organizations     []string
	Preprocessor      string
	OriginatingSystem string
	Schemas           []string
	// SchemaLine is the line of FILE_SCHEMA, or 0 if there is none.
	SchemaLine int
}

type headerRecord struct {
	name        string
	start, open int
}

func (p *parser) readHeaderRecord() error {
	r := record{id: NoID}
	if p.entity(&r, p.data, p.at); r.broken {
		return p.skip(&r)
	}
	p.header = append(p.header, headerRecord{strings.ToUpper(string(r.name)), p.at, r.open})
	p.at = r.end
	return nil
}

// readHeader decodes the header records with the character set known so far.
func (p *parser) readHeader() {
	f, h := p.file, &p.file.Header
	for _, r := range p.header {
		var args [6]Value
		copy(args[:], appendItems(nil, p.data[r.open:], f.charset))
		switch r.name {
		case "FILE_DESCRIPTION":
			h.Description = texts(args[0])
		case "FILE_NAME":
			h.Name, _ = args[0].Text()
			h.TimeStamp, _ = args[1].Text()
			h.Authors, h.Organizations = texts(args[2]), texts(args[3])
			h.Preprocessor, _ = args[4].Text()
			h.OriginatingSystem, _ = args[5].Text()
		case "FILE_SCHEMA":
			h.Schemas, h.SchemaLine = texts(args[0]), f.lines.at(r.start)
		}
	}
}

// texts returns the strings that are not empty in a list, or in a lone value.
func texts(v Value) []string {
	var all []string
	for _, item := range v.AppendItems([]Value{v}) {
		if text, _ := item.Text(); text != "" {
			all = append(all, text)
		}
	}
	return all
}
