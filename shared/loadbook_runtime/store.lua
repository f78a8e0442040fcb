-- Every change of a job's state, each in one atomic step. ARGV[1] names the step.
--
-- job:ID        hash   the job
-- job:ID:N      hash   chunk N: its route, the step it has reached, its lease, and its data
-- ended:ID      list   gets one entry when the job ends, for clients that wait
-- due           zset   ID:N of each chunk under way, by when the sweep should next look at it
-- open          zset   jobs that have not ended, by age
-- owner:NAME    zset   an owner's jobs, by age
-- load          hash   items not yet done, by owner and in all
-- reserved      string bytes kept free for those items: each job's item_bytes, where it has them
-- counts        hash   jobs by kind and status
-- workers       zset   NAME:PROCESSES of each worker, by when it counts as gone
-- sweeping      string set while it is no other worker's turn to sweep
-- webhooks      zset   jobs whose webhook is to be sent, by when

local P = 'loadbook:'
local clock = redis.call('TIME')
local now = clock[1] + clock[2] / 1e6
local call = redis.call

local function seconds(value) return string.format('%.3f', value) end
local function job_key(id) return P .. 'job:' .. id end
local function chunk_key(id, n) return P .. 'job:' .. id .. ':' .. n end
local function is_open(status) return status == 'queued' or status == 'running' end

local function read(key)
  local flat, record = call('HGETALL', key), {}
  for i = 1, #flat, 2 do record[flat[i]] = flat[i + 1] end
  return record
end

local function set_status(job, status)
  call('HINCRBY', P .. 'counts', job.kind .. ':' .. job.status, -1)
  call('HINCRBY', P .. 'counts', job.kind .. ':' .. status, 1)
  call('HSET', job_key(job.id), 'status', status)
  job.status = status
end

local function add_load(job, items)
  call('HINCRBY', P .. 'load', job.owner, items)
  call('HINCRBY', P .. 'load', '', items)
  if job.item_bytes then call('INCRBY', P .. 'reserved', items * job.item_bytes) end
end

-- The services that a chunk has yet to pass.
local function remaining(id, n)
  local chunk = call('HMGET', chunk_key(id, n), 'route', 'step')
  local route, rest = cjson.decode(chunk[1]), {}
  for i = chunk[2] + 1, #route do rest[#rest + 1] = route[i] end
  return rest
end

local function ticket(job, n) return { job.id, n, remaining(job.id, n), job.urgent } end

local function make_due(job, n, lease)
  call('ZADD', P .. 'due', now + lease, job.id .. ':' .. n)
  call('HSET', chunk_key(job.id, n), 'queued_at', seconds(now))
  return ticket(job, n)
end

-- The chunks of one batch that may be under way. Unless it is `fixed`, there are some for each process that is alive.
local LEAST_WINDOW, WINDOW_PER_PROCESS = 16, 2
local function window_of(fixed)
  if fixed ~= '' then return tonumber(fixed) end
  local processes = 0
  for _, worker in ipairs(call('ZRANGEBYSCORE', P .. 'workers', now, '+inf')) do
    processes = processes + worker:match('%d+$')
  end
  return math.max(LEAST_WINDOW, WINDOW_PER_PROCESS * processes)
end

-- What each stage is handed, beside the input.
local function is_handover(name) return name:find('^note:') or name:find('^release:') or name:find('^strikes:') end

local function drop_scratch(key, keep_input)
  for _, name in ipairs(call('HKEYS', key)) do
    if is_handover(name) or name:find('^body:') or (name == 'input' and not keep_input) then
      call('HDEL', key, name)
    end
  end
end

local function finish(job, status, errors)
  set_status(job, status)
  call('HSET', job_key(job.id), 'finished_at', seconds(now))
  if errors ~= '' then call('HSET', job_key(job.id), 'errors', errors) end
  add_load(job, job.done - job.total)
  call('ZREM', P .. 'open', job.id)
  for n = 0, job.chunks - 1 do
    if call('ZREM', P .. 'due', job.id .. ':' .. n) == 1 then drop_scratch(chunk_key(job.id, n), true) end
    call('EXPIRE', chunk_key(job.id, n), job.retention)
  end
  call('EXPIRE', job_key(job.id), job.retention)
  if job.idempotency then call('EXPIRE', job.idempotency, job.retention) end
  if job.webhook then call('ZADD', P .. 'webhooks', now, job.id) end
  call('RPUSH', P .. 'ended:' .. job.id, 1)
  call('EXPIRE', P .. 'ended:' .. job.id, 60)
end

local steps = {}

-- The chunks follow the named arguments, as pairs of route and input. `free` is empty if memory has no limit.
function steps.create(fields, quota, window, lease, free)
  local job = cjson.decode(fields)
  local earlier = job.idempotency and call('GET', job.idempotency) or job.id
  local known = call('HMGET', job_key(earlier), 'status', 'digest', 'canonical_digest')
  if known[1] then
    local same = earlier == job.id or known[2] == job.digest or known[3] == job.canonical_digest
    return { same and 'existing' or 'conflict', earlier, {} }
  end
  if (call('HGET', P .. 'load', job.owner) or 0) + job.total > tonumber(quota) then return { 'full', job.id, {} } end
  -- A worker of release 1.0 gives nothing back, so the count starts afresh whenever it can.
  local reserved = call('EXISTS', P .. 'open') == 1 and call('GET', P .. 'reserved') or 0
  if free ~= '' and reserved + job.total * job.item_bytes > tonumber(free) then return { 'no room', job.id, {} } end
  call('SET', P .. 'reserved', reserved)
  for name, value in pairs(job) do call('HSET', job_key(job.id), name, value) end
  local started = job.chunks == '1' and 1 or math.min(window_of(window), job.chunks)
  call('HSET', job_key(job.id), 'status', 'queued', 'created_at', seconds(now), 'done', 0, 'started', started)
  if job.idempotency then call('SET', job.idempotency, job.id) end
  call('HINCRBY', P .. 'counts', job.kind .. ':queued', 1)
  call('ZADD', P .. 'open', now, job.id)
  if job.kind ~= 'document' then
    local listing = P .. 'owner:' .. job.owner
    for _, old in ipairs(call('ZRANGE', listing, 0, 4)) do
      if call('EXISTS', job_key(old)) == 0 then call('ZREM', listing, old) end
    end
    call('ZADD', listing, clock[1] * 1e6 + clock[2], job.id)
  end
  add_load(job, job.total)
  local tickets = {}
  for n = 0, job.chunks - 1 do
    -- A document's id comes round again, and its chunk may outlive the job by a moment.
    call('DEL', chunk_key(job.id, n), P .. 'ended:' .. job.id)
    call('HSET', chunk_key(job.id, n), 'route', ARGV[7 + 2 * n], 'step', 0, 'input', ARGV[8 + 2 * n])
    if n < started then tickets[#tickets + 1] = make_due(job, n, lease) end
  end
  return { 'created', job.id, tickets }
end

-- Nothing comes back if the work is done, cancelled, or in another's hands.
function steps.claim(id, n, service, lease)
  local job, key = read(job_key(id)), chunk_key(id, n)
  if not is_open(job.status) or not call('ZSCORE', P .. 'due', id .. ':' .. n) then return nil end
  local rest, chunk = remaining(id, n), call('HMGET', key, 'leased_until', 'queued_at', 'step')
  if rest[1] ~= service or tonumber(chunk[1] or 0) > now then return nil end
  local attempt = call('HINCRBY', key, 'attempts', 1)
  call('HSET', key, 'leased_until', seconds(now + lease))
  call('ZADD', P .. 'due', now + lease, id .. ':' .. n)
  if job.status == 'queued' then set_status(job, 'running') end
  local data = {}
  for _, name in ipairs(call('HKEYS', key)) do
    if name == 'input' or is_handover(name) then
      data[#data + 1] = name
      data[#data + 1] = call('HGET', key, name)
    end
  end
  return { chunk[3], attempt, #rest, seconds(now - chunk[2]), call('HGETALL', job_key(id)), data }
end

function steps.renew(id, n, step, lease)
  if call('HGET', chunk_key(id, n), 'step') == step and call('ZSCORE', P .. 'due', id .. ':' .. n) then
    call('HSET', chunk_key(id, n), 'leased_until', seconds(now + lease))
    call('ZADD', P .. 'due', now + lease, id .. ':' .. n)
  end
end

function steps.strike(id, n, step, item, change)
  if call('HGET', chunk_key(id, n), 'step') == step then
    call('HINCRBY', chunk_key(id, n), 'strikes:' .. step .. ':' .. item, change)
  end
end

-- The data follows the named arguments, as pairs of name and value. Of two runs of a stage, the first to end counts.
function steps.save(id, n, step, lease, window, items, failed, errors)
  local job, key = read(job_key(id)), chunk_key(id, n)
  if not is_open(job.status) or call('HGET', key, 'step') ~= step then return nil end
  for i = 10, #ARGV, 2 do call('HSET', key, ARGV[i], ARGV[i + 1]) end
  call('HSET', key, 'step', step + 1)
  call('HDEL', key, 'attempts', 'leased_until')
  call('HDEL', job_key(id), 'crowded_since')
  if #remaining(id, n) > 0 then
    make_due(job, n, lease)
    return {}
  end
  drop_scratch(key, false)
  call('ZREM', P .. 'due', id .. ':' .. n)
  job.done = call('HINCRBY', job_key(id), 'done', items)
  call('HINCRBY', job_key(id), 'failed', failed)
  add_load(job, -items)
  local tickets = {}
  if job.done == tonumber(job.total) then
    finish(job, errors == '' and 'succeeded' or 'failed', errors)
  elseif tonumber(job.started) < tonumber(job.chunks) then
    local ended = math.ceil(job.done / job.chunk_size)
    for following = tonumber(job.started), math.min(ended + window_of(window), job.chunks) - 1 do
      tickets[#tickets + 1] = make_due(job, following, lease)
    end
    call('HINCRBY', job_key(id), 'started', #tickets)
  end
  return tickets
end

-- Redis refused to store more of a chunk. That is no attempt of the worker's, who gives the chunk back if it has a
-- `step`. A job that has stored nothing for `patience` since then fails with `errors`.
function steps.wait_for_room(id, n, step, patience, errors)
  local job, key = read(job_key(id)), chunk_key(id, n)
  if not is_open(job.status) then return end
  if call('HGET', key, 'step') == step and call('HDEL', key, 'leased_until') == 1 then
    call('HINCRBY', key, 'attempts', -1)
  end
  call('HSETNX', job_key(id), 'crowded_since', seconds(now))
  if now - (job.crowded_since or now) > tonumber(patience) then finish(job, 'failed', errors) end
end

function steps.stop(id, status, errors)
  local job = read(job_key(id))
  if is_open(job.status) then finish(job, status, errors) end
end

-- Each overdue chunk's ticket, and whether a worker had begun it. They fall due again after another lease.
-- Only one worker gets any in each `turn`, so that the queues are read no more often when there are many.
function steps.overdue(lease, most, turn)
  local found, members = {}, call('ZRANGEBYSCORE', P .. 'due', '-inf', now, 'LIMIT', 0, most)
  if #members == 0 or not call('SET', P .. 'sweeping', 1, 'NX', 'PX', math.ceil(1000 * turn)) then return found end
  for _, member in ipairs(members) do
    local id, n = member:match('^(.+):(%d+)$')
    local job = read(job_key(id))
    if is_open(job.status) then
      call('ZADD', P .. 'due', now + lease, member)
      found[#found + 1] = { ticket(job, tonumber(n)), call('HEXISTS', chunk_key(id, n), 'leased_until') }
    else
      call('ZREM', P .. 'due', member)
    end
  end
  return found
end

steps.window = window_of

function steps.announce(service, worker, lease)
  call('SET', P .. 'alive:' .. service, 1, 'EX', lease)
  call('ZADD', P .. 'workers', now + lease, worker)
  call('ZREMRANGEBYSCORE', P .. 'workers', '-inf', now)
end

function steps.due_webhooks()
  local found = {}
  for _, id in ipairs(call('ZRANGEBYSCORE', P .. 'webhooks', '-inf', now)) do
    if call('EXISTS', job_key(id)) == 1 then found[#found + 1] = id else call('ZREM', P .. 'webhooks', id) end
  end
  return found
end

-- The number of this attempt, unless another sender came first. Should this one die, the webhook falls due again.
function steps.claim_webhook(id, lease)
  local due = call('ZSCORE', P .. 'webhooks', id)
  if not due or tonumber(due) > now or call('EXISTS', job_key(id)) == 0 then return nil end
  call('ZADD', P .. 'webhooks', now + lease, id)
  return call('HINCRBY', job_key(id), 'webhook_attempts', 1)
end

function steps.settle_webhook(id, state, delay)
  if state == 'pending' then return call('ZADD', P .. 'webhooks', now + delay, id) end
  if call('EXISTS', job_key(id)) == 1 then call('HSET', job_key(id), 'webhook_state', state) end
  call('ZREM', P .. 'webhooks', id)
end

function steps.statistics()
  local oldest = call('ZRANGE', P .. 'open', 0, 0, 'WITHSCORES')[2]
  return { call('HGETALL', P .. 'counts'), seconds(oldest and now - oldest or 0) }
end

-- At its memory limit Redis lets a script go on if its first write takes no memory. Only new work is to be refused.
local takes_memory = { create = true, claim = true, save = true, announce = true }
local only_reads = { statistics = true, window = true, due_webhooks = true }
if not (takes_memory[ARGV[1]] or only_reads[ARGV[1]]) then call('DEL', P .. 'nothing') end

return steps[ARGV[1]](unpack(ARGV, 2, math.min(#ARGV, 9)))
