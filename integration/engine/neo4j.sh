#!/usr/bin/env bash
# The entry point of the stand-in image. It does the part of the official image's that loadpath relies on: settings
# from NEO4J_ variables, the password from NEO4J_AUTH, the folders /data and /logs, and Bolt on all interfaces.
set -euo pipefail

mkdir -p /var/lib/neo4j/conf
{
	echo server.bolt.listen_address=0.0.0.0:7687
	echo server.directories.data=/data
	echo server.directories.logs=/logs
	[ -v NEO4J_server_bolt_enabled ] || echo server.bolt.enabled=true
	for variable in "${!NEO4J_@}"; do
		[ "$variable" != NEO4J_AUTH ] || continue
		key=${variable#NEO4J_}
		key=${key//_/.}
		echo "${key//../_}=${!variable}"
	done
} >/var/lib/neo4j/conf/neo4j.conf

java=(java -Dfile.encoding=UTF-8 -Dio.netty.tryReflectionSetAccessible=true -cp '/var/lib/neo4j/lib/*')
for package in java.nio java.io sun.nio.ch; do java+=("--add-opens=java.base/$package=ALL-UNNAMED"); done

if [ -v NEO4J_AUTH ]; then
	NEO4J_HOME=/var/lib/neo4j NEO4J_CONF=/var/lib/neo4j/conf "${java[@]}" org.neo4j.cli.AdminTool dbms set-initial-password "${NEO4J_AUTH#neo4j/}"
fi
exec "${java[@]}" "-Xmx${NEO4J_server_memory_heap_max__size:-1g}" org.neo4j.server.CommunityEntryPoint \
	--home-dir=/var/lib/neo4j --config-dir=/var/lib/neo4j/conf --console-mode
