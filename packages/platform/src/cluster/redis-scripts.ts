// Values live in one hash (KEYS[1]). A sorted set of the same keys (KEYS[2]), all with score 0, gives their order.

/** ARGV: prefix, first key, limit. Returns the keys and their values as two lists. */
export const RANGE = `
local keys = redis.call('ZRANGEBYLEX', KEYS[2], '[' .. ARGV[2], '(' .. ARGV[1] .. '\\255', 'LIMIT', 0, ARGV[3])
if #keys == 0 then return {{}, {}} end
return {keys, redis.call('HMGET', KEYS[1], unpack(keys))}`;

/** ARGV: prefix. */
export const COUNT = `return redis.call('ZLEXCOUNT', KEYS[2], '[' .. ARGV[1], '(' .. ARGV[1] .. '\\255')`;

/**
 * ARGV: triples of operation, key and operand, with the conditions first. Returns the index of the first unmet
 * condition, or -1. The first line makes Redis refuse the whole script when it is out of memory, never half of it.
 */
export const COMMIT = `#!lua
for i = 1, #ARGV, 3 do
  local operation, key, operand = ARGV[i], ARGV[i + 1], ARGV[i + 2]
  local holds = true
  if operation == 'equals' then
    holds = redis.call('HGET', KEYS[1], key) == operand
  elseif operation == 'absent' then
    holds = redis.call('HEXISTS', KEYS[1], key) == 0
  elseif operation == 'fewer' then
    holds = redis.call('ZLEXCOUNT', KEYS[2], '[' .. key, '(' .. key .. '\\255') < tonumber(operand)
  elseif operation == 'put' then
    if redis.call('HSET', KEYS[1], key, operand) == 1 then redis.call('ZADD', KEYS[2], 0, key) end
  elseif redis.call('HDEL', KEYS[1], key) == 1 then
    redis.call('ZREM', KEYS[2], key)
  end
  if not holds then return (i - 1) / 3 end
end
return -1`;

/** Copies both structures to KEYS[3] and KEYS[4], which expire after ARGV[1] seconds should their owner die. */
export const FREEZE = `#!lua
for i = 1, 2 do
  redis.call('COPY', KEYS[i], KEYS[i + 2])
  redis.call('EXPIRE', KEYS[i + 2], ARGV[1])
end`;

/** Fails on a Redis that could not run the others. */
export const PROBE = `#!lua flags=no-writes
return 1`;
