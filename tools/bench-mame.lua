-- tools/bench uses this script. It runs a memory image on MAME's VIP and prints how many emulated seconds passed
-- in each real second. Timing begins after MAME has started.
local cpu = manager.machine.devices[":u1"] ---@type table
local ram = emu.item(manager.machine.devices[":ram"].items["0/m_pointer"]) ---@type table
local image = assert(io.open(os.getenv("COSMAC_IMAGE"), "rb")):read("a") ---@type string
local frames = tonumber(os.getenv("COSMAC_FRAMES")) ---@type number
local warm_up = 60 ---@type integer
local count = 0 ---@type integer
local started = 0 ---@type number

-- At reset the ROM covers the address space, so write to the RAM itself.
for address = 1, #image do
    ram:write(address - 1, image:byte(address))
end
cpu.state.IE.value = 1

emu.register_frame(function()
    count = count + 1
    if count == warm_up then
        started = emu.osd_ticks()
    elseif count == warm_up + frames then
        local seconds = (emu.osd_ticks() - started) / emu.osd_ticks_per_second() ---@type number
        -- R5 is the CHIP-8 program counter: a figure counts only if the program was running.
        if cpu.state.R5.value >= 0x200 and cpu.state.R5.value < 0x1000 then
            print(string.format("speed %.1f", frames / 60 / seconds))
        end
        os.exit(0)
    end
end)
