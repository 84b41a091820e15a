// Models and revisions. The keys are on labels of our own, since a shared database may have other Model nodes.
CREATE CONSTRAINT loadpath_model_name IF NOT EXISTS FOR (m:LoadpathModel) REQUIRE m.name IS UNIQUE;
CREATE CONSTRAINT loadpath_revision_key IF NOT EXISTS FOR (r:LoadpathRevision) REQUIRE r.rev IS UNIQUE;
CREATE INDEX loadpath_revision IF NOT EXISTS FOR (r:Revision) ON (r.rev);
CREATE INDEX loadpath_source IF NOT EXISTS FOR (s:LoadpathSource) ON (s.rev);
