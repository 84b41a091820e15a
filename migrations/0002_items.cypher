// What a revision holds. Every index starts with rev, so that reading one model never touches another.
CREATE CONSTRAINT loadpath_item_key IF NOT EXISTS FOR (i:Item) REQUIRE (i.rev, i.id) IS UNIQUE;
CREATE INDEX loadpath_item_global_id IF NOT EXISTS FOR (i:Item) ON (i.rev, i.globalId);
CREATE INDEX loadpath_member IF NOT EXISTS FOR (m:Member) ON (m.rev);
CREATE INDEX loadpath_connection IF NOT EXISTS FOR (c:Connection) ON (c.rev);
CREATE INDEX loadpath_support IF NOT EXISTS FOR (s:Support) ON (s.rev);
CREATE INDEX loadpath_element IF NOT EXISTS FOR (e:Element) ON (e.rev);
CREATE INDEX loadpath_analysis_model IF NOT EXISTS FOR (a:AnalysisModel) ON (a.rev);
CREATE INDEX loadpath_spatial IF NOT EXISTS FOR (s:Spatial) ON (s.rev);
CREATE INDEX loadpath_fact IF NOT EXISTS FOR (f:Fact) ON (f.rev, f.kind);
CREATE INDEX loadpath_diagnostic IF NOT EXISTS FOR (d:Diagnostic) ON (d.rev, d.code);
