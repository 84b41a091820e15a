-- Has wrk ask for random items, of the ids in the JSON file that is its argument.
local ids = {}

function init(args)
  for id in io.open(args[1]):read("*a"):gmatch("%d+") do ids[#ids + 1] = id end
end

function request()
  return wrk.format("GET", wrk.path .. ids[math.random(#ids)])
end

function done(summary, latency)
  local e = summary.errors
  print(string.format('{"rate": %f, "p99": %f, "errors": %d}', summary.requests / summary.duration * 1e6,
    latency:percentile(99) / 1e6, e.connect + e.read + e.write + e.status + e.timeout))
end
