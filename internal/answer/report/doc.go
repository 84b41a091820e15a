// Package report writes findings and tables for people and for other programs.
//
// Names come from files that anybody may have written, so every format keeps them as text: no control character
// reaches a terminal, and no formula reaches a spreadsheet.
package report
