-- wrk itself takes any status below 400 for a success, so this counts what is not a 200.
local threads = {}
others = 0

function setup(thread)
  table.insert(threads, thread)
end

-- Each argument is an Authorization header, and they take turns.
local requests, turn = {}, 0

function init(args)
  for i, authorization in ipairs(args) do
    requests[i] = wrk.format(nil, nil, { Authorization = authorization })
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function response(status)
  if status ~= 200 then
    others = others + 1
  end
end

function done(summary)
  local e = summary.errors
  local failures = e.connect + e.read + e.write + e.timeout + threads[1]:get("others")
  print(string.format("counted %d %d %d", summary.requests, summary.duration, failures))
end
