-- The same as sieve.nut.

local LIMIT <const> = 1000000

---@param is_prime boolean[]
---@return integer
local function count_primes(is_prime)
  local count = 0
  for number = 1, LIMIT - 1 do
    is_prime[number] = true
  end
  for number = 2, LIMIT - 1 do
    if is_prime[number] then
      count = count + 1
      for multiple = number + number, LIMIT - 1, number do
        is_prime[multiple] = false
      end
    end
  end
  return count
end

local is_prime = {}
for _ = 1, 4 do
  print(count_primes(is_prime))
end
