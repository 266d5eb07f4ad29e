-- Arguments: method, body, number of files. With files, the path gets each number below that in turn.
local requests, turn = {}, 0

function init(args)
  local method, body, files = args[1], args[2], tonumber(args[3])
  for number = 1, math.max(files, 1) do
    requests[number] = wrk.format(method, wrk.path .. (files > 0 and number or ''), nil, body ~= '' and body or nil)
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('{"rate": %f, "p99": %f, "failures": %d}\n',
    summary.requests / summary.duration * 1e6, latency:percentile(99) / 1e3,
    errors.status + errors.connect + errors.read + errors.write + errors.timeout))
end
