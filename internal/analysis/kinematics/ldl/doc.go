// Package ldl finds where a large, sparse quadratic form is not positive, by multifrontal LDLᵀ.
//
// The unknowns come in blocks of up to six, and the form is a sum of weighted squares of rows, each over one or two
// blocks. [NewPlan] orders the blocks and counts the work, before any is done. [Plan.Negatives] counts the eigenvalues
// that are not positive, which by Sylvester's law of inertia does not depend on the order. [Plan.Factor] then gives the
// vectors that go with them.
package ldl
