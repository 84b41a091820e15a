// Package kinematics finds the motions of a linkage of rigid bodies that strain nothing. It knows geometry and what is
// held or free, and nothing of stiffness or of IFC.
//
// Welded bodies merge into clusters, with six unknowns each. Each freedom of each tie gives a row: the relative motion
// there. The form Σ held² − Σ (slack/length)² free² is negative for just those motions that break their constraints by
// less than an error of slack in the coordinates explains, whatever the size of the linkage. Its negative eigenvalues
// are the mechanisms.
//
// [Solve] first takes out what each cluster can do on its own, then fixes the clusters that are plainly held, from the
// ground up, and factors only what is left.
package kinematics
