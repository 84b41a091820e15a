// Without this key, two runners could each MERGE a lock of their own.
CREATE CONSTRAINT loadpath_lock_name IF NOT EXISTS FOR (l:LoadpathLock) REQUIRE l.name IS UNIQUE
