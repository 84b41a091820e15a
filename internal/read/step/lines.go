package step

import (
	"bytes"
	"sync"
)

// lineBlock is the distance in bytes between remembered line counts.
const lineBlock = 2048

// lineIndex turns offsets into line numbers. LF, CRLF and CR all end a line.
type lineIndex struct {
	data   []byte
	origin func(line int) int
	once   sync.Once
	before []int // line ends before each block
}

func (x *lineIndex) at(offset int) int {
	block := offset / lineBlock
	line := 1 + x.endsBefore(block) + CountLineEnds(x.data, block*lineBlock, offset)
	if x.origin != nil {
		return x.origin(line)
	}
	return line
}

func (x *lineIndex) endsBefore(block int) int {
	if block == 0 {
		return 0 // the header's lines do not pay for the table
	}
	x.once.Do(func() {
		x.before = make([]int, len(x.data)/lineBlock+1)
		for i := 1; i < len(x.before); i++ {
			x.before[i] = x.before[i-1] + CountLineEnds(x.data, (i-1)*lineBlock, i*lineBlock)
		}
	})
	return x.before[block]
}

// CountLineEnds counts the lines that end in data[from:to]. A CRLF counts at its LF.
func CountLineEnds(data []byte, from, to int) int {
	count := bytes.Count(data[from:to], []byte{'\n'})
	for {
		i := bytes.IndexByte(data[from:to], '\r')
		if i < 0 {
			return count
		}
		from += i + 1
		if byteAt(data, from) != '\n' {
			count++
		}
	}
}
