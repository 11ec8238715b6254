-- The ledger's operations. Each runs as one atomic step on the queue server: ARGV is its name and a JSON argument.
--
-- Keys, all under "earthwall:":
--   record:<id>                hash: the Record, plus `released`, `stride` and `queued`, which pace its chunks
--   finished:<id>              sorted set: a batch's finished chunks, by first row
--   list:<kind>:<owner>        sorted set: an owner's ids, in lexical order
--   idempotency:<owner>:<key>  the id that an Idempotency-Key stands for
--   attempts                   hash: every unfinished chunk, with the number of times it was started
--   waiting:<kind>             sorted set: chunks whose message is out, by the time it was sent
--   running                    sorted set: chunks that a worker holds, by the end of the lease
--   reached                    hash: for each kind, when the newest message that got to a worker was sent
--   backlog                    hash: for each kind, the designs still to do
--   ended                      sorted set: ids, by the time they ended
--   trash                      sorted set: ids whose files are to be deleted, by the time to do it
--   counters                   hash: the metrics

local WINDOW = 2 -- chunks of one batch in the queue at a time, so that batches take turns
local GRACE = 3000 -- ms for a message to get from the queue to its task
local UPLOAD = 86400000 -- ms after which the files of a submission that was never accepted are deleted
local PAGE = 200

local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)
local to_send = {} -- messages of kind, chunk and time, which the caller must publish

local function call(command, key, ...)
  return redis.call(command, 'earthwall:' .. key, ...)
end

local function load(id)
  local flat, record = call('HGETALL', 'record:' .. id), {}
  for i = 1, #flat, 2 do record[flat[i]] = flat[i + 1] end
  return record.id and record or nil
end

local function set(record, fields)
  for name, value in pairs(fields) do
    record[name] = string.format('%s', value)
    call('HSET', 'record:' .. record.id, name, record[name])
  end
end

local function add(record, name, amount)
  set(record, {[name] = (record[name] or 0) + amount})
end

local function count(name, amount)
  if amount ~= 0 then call('HINCRBY', 'counters', name, amount) end
end

local function under_way(record)
  return record and (record.status == 'accepted' or record.status == 'running')
end

local function owner_of(chunk)
  return load(string.match(chunk, '^[^/]+'))
end

local function send(record, chunk)
  if call('ZADD', 'waiting:' .. record.kind, now, chunk) == 1 then add(record, 'queued', 1) end
  to_send[#to_send + 1] = {record.kind, chunk, now}
end

local function open_chunk(record, chunk)
  call('HSET', 'attempts', chunk, 0)
  send(record, chunk)
end

local function close_chunk(record, chunk)
  call('ZREM', 'running', chunk)
  for _, kind in ipairs({'job', 'batch'}) do
    if call('ZREM', 'waiting:' .. kind, chunk) == 1 and record then add(record, 'queued', -1) end
  end
  return call('HDEL', 'attempts', chunk) == 1
end

local function release(record)
  while tonumber(record.queued) < WINDOW and tonumber(record.released) < tonumber(record.total) do
    local stop = math.min(record.released + record.stride, tonumber(record.total))
    open_chunk(record, record.id .. '/' .. record.released .. '/' .. stop)
    set(record, {released = stop})
  end
end

local function conclude(record, status)
  call('ZREM', 'trash', record.id) -- a first write that frees memory lets the rest run on a full server
  set(record, {status = status, ended = now})
  call('HINCRBY', 'backlog', record.kind, record.done - record.total)
  call('ZADD', 'ended', now, record.id)
  count('ended:' .. record.kind .. ':' .. status, 1)
  redis.call('PUBLISH', 'earthwall:ended', record.id)
end

local function forget(record)
  call('DEL', 'record:' .. record.id)
  call('DEL', 'finished:' .. record.id)
  call('DEL', 'idempotency:' .. record.owner .. ':' .. record.idempotency)
  call('ZREM', 'list:' .. record.kind .. ':' .. record.owner, record.id)
  call('ZREM', 'ended', record.id)
  call('ZADD', 'trash', now, record.id)
end

-- What stands in the way of a submission: an earlier one with its Idempotency-Key, or a full queue.
local function obstacle(record, limit)
  local earlier = call('GET', 'idempotency:' .. record.owner .. ':' .. record.idempotency)
  if earlier then return {record = load(earlier)} end
  local backlog = tonumber(call('HGET', 'backlog', record.kind) or 0)
  if backlog > 0 and backlog + record.total > limit then return {full = true} end
end

local operations = {}

function operations.reserve(given)
  local answer = obstacle(given.record, given.limit)
  if not answer then call('ZADD', 'trash', now + UPLOAD, given.record.id) end
  return answer
end

function operations.accept(given)
  local record = given.record
  local answer = obstacle(record, given.limit)
  if answer then
    call('ZADD', 'trash', now, record.id)
    return answer
  end
  local fields = {created = now, released = 0, stride = given.stride, queued = 0}
  set(record, record)
  set(record, fields)
  if record.idempotency ~= '' then
    call('SET', 'idempotency:' .. record.owner .. ':' .. record.idempotency, record.id)
  end
  call('ZREM', 'trash', record.id)
  call('ZADD', 'list:' .. record.kind .. ':' .. record.owner, 0, record.id)
  call('HINCRBY', 'backlog', record.kind, record.total)
  release(record)
  return {record = record}
end

function operations.claim(given)
  local chunk, record = given.chunk, owner_of(given.chunk)
  if not under_way(record) then
    close_chunk(record, chunk)
    return
  end
  local sent = call('ZSCORE', 'waiting:' .. record.kind, chunk)
  if not sent then return end -- a second message for a chunk that is running or finished
  call('ZREM', 'waiting:' .. record.kind, chunk)
  call('ZADD', 'running', now + given.lease, chunk)
  call('HSET', 'reached', record.kind, given.sent) -- the message's own time: `sent` is that of its latest copy
  add(record, 'queued', -1)
  if record.status == 'accepted' then set(record, {status = 'running', started = now}) end
  release(record)
  local attempt = call('HINCRBY', 'attempts', chunk, 1)
  return {record = record, attempt = attempt, waited = now - sent, last = tonumber(record.queued) < WINDOW}
end

function operations.hold(given)
  if not call('ZSCORE', 'running', given.chunk) then return end
  call('ZREM', 'running', given.chunk)
  call('ZADD', 'running', now + given.lease, given.chunk)
  if given.attempts ~= 0 then call('HINCRBY', 'attempts', given.chunk, given.attempts) end
end

-- Only the first report on a chunk counts, so a chunk that ran twice has one outcome.
function operations.finish(given)
  local record = owner_of(given.chunk)
  local first = close_chunk(record, given.chunk)
  if not record then call('ZADD', 'trash', now, string.match(given.chunk, '^[^/]+')) end
  if not (first and under_way(record)) then return end
  set(record, given.fields)
  for _, chunk in ipairs(given.left) do open_chunk(record, chunk) end
  for name, amount in pairs(given.counters) do count(name, amount) end
  local rows = 0
  for outcome, amount in pairs(given.tally) do
    add(record, outcome, amount)
    rows = rows + amount
  end
  add(record, 'done', rows)
  call('HINCRBY', 'backlog', record.kind, 0 - rows)
  if record.kind == 'batch' and rows > 0 then
    local start = string.match(given.chunk, '/(%d+)/')
    call('ZADD', 'finished:' .. record.id, start, record.id .. '/' .. start .. '/' .. (start + rows))
  end
  if record.done == record.total then conclude(record, record.error == '' and 'successful' or 'failed') end
  return {record = record}
end

function operations.cancel(given)
  local record = load(given.id)
  if under_way(record) then conclude(record, 'dismissed') end
  return {record = record}
end

function operations.remove(given)
  local record = load(given.id)
  if record and not under_way(record) then forget(record) end
end

-- Send again what a dead worker held, and what never got to a worker. The queue is first in, first out,
-- so a message is lost if the queue is empty or a later one has arrived.
function operations.recover(given)
  local function resend(key, before)
    for _, chunk in ipairs(call('ZRANGEBYSCORE', key, '-inf', before, 'LIMIT', 0, PAGE)) do
      local record = owner_of(chunk)
      call('ZREM', 'running', chunk)
      if under_way(record) then send(record, chunk) else close_chunk(record, chunk) end
    end
  end
  for kind, queue in pairs(given.queues) do
    local reached = redis.call('LLEN', queue) == 0 and now or call('HGET', 'reached', kind) or 0
    resend('waiting:' .. kind, reached - GRACE)
  end
  resend('running', now)
  count('resent', #to_send)
end

-- Forget what has expired, and hand out ids whose files are due to go. They come up again unless they are crossed off.
function operations.expire(given)
  if given.retention > 0 then
    for _, id in ipairs(call('ZRANGEBYSCORE', 'ended', '-inf', now - given.retention, 'LIMIT', 0, PAGE)) do
      local record = load(id)
      if record then forget(record) else call('ZREM', 'ended', id) end
    end
  end
  local due = call('ZRANGEBYSCORE', 'trash', '-inf', now, 'LIMIT', 0, PAGE)
  for _, id in ipairs(due) do
    call('ZREM', 'trash', id)
    call('ZADD', 'trash', now + given.lease, id)
  end
  return {trash = #due > 0 and due or nil}
end

local answer = operations[ARGV[1]](cjson.decode(ARGV[2])) or {}
answer.to_send = #to_send > 0 and to_send or nil -- cjson cannot tell an empty list from an empty object
return cjson.encode(answer)
