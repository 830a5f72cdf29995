; This is cosmac's monitor, a reconstruction of the COSMAC VIP's 512-byte ROM.
;
; Programs depend on RCA's entry points, registers and cycle counts, so those are kept exactly, as
; docs/monitor.md lists them. An instruction marked "delay" is there only to take two cycles.
;
; That leaves little choice: 285 of the 512 bytes come out as RCA's at the same address, among them
; all of 8000-801B and 80FC-81D6. The MIT licence does not claim those bytes. The font and the
; interrupt routine (8100-816D) are RCA's as printed in Paul Moews's booklet, and the tape code
; keeps the instruction timing of the stand-alone routines in VIPER's first issue.

        cpu 1802

keypad  equ 2                   ; OUT 2 picks the key that EF3 reports on
video   equ 1                   ; INP 1 turns the display on, OUT 1 off
debounce_frames equ 4

; These are offsets in the top page of RAM, which is also the page that the monitor displays.
stack   equ $AF
saved_low equ $B0               ; R3.0 to RF.0 go to B3-BF
saved_high equ $C0              ; R3.1 to RF.1 go to C3-CF
readout_at equ $D8              ; pixel rows 27 to 31

; ---------------------------------------------------------------------------------------------
; At reset the overlay maps this ROM at 0000. The code jumps to its real address, and then turns
; the overlay off.

        org $8000
        LDI high(in_rom)
        PHI R2
        LDI low(in_rom)
        PLO R2
        SEX R2                  ; X = P, so OUT sends the byte that follows it
        SEP R2
in_rom: OUT 4
        db 0
        OUT keypad
        db $C

; Finds the top of RAM, one 1K bank at a time. Each missing bank takes 20 cycles.
        LDI $FF
        PLO R1
top_page equ $ + 1              ; the emulator raises this on a machine with more than 4K
        LDI $0F
probe:  PHI R1
        LDI $AA
        STR R1
        LDN R1
        XRI $AA
        BZ found
        GHI R1
        SMI 2
        SMI 2
        BR probe
        db 0                    ; unused, so that R2 is left at 8028
found:  B3 monitor
        PHI R0                  ; D is 0
        PLO R0
        SEX R0
        SEP R0                  ; run the program at 0000

; ---------------------------------------------------------------------------------------------
; Key C is down, so the monitor blanks the readout and saves R3-RF, using only R0, R1 and R2.

monitor:
        SEX R1
blank:  LDI 0
        STXD
        GLO R1
        XRI stack
        BNZ blank

; No instruction picks a register at run time, so the loop builds one in RAM, followed by SEP R2.
; GHI RF to GLO R3 are the opcodes 9F down to 83: each is 30 below the address that it fills.
        LDI $D2
        STR R1
        GHI R1
        PHI R0
        LDI saved_high + $F
        PLO R1
save:   LDI stack - 1
        PLO R0
        GLO R1
        SMI $30
        STR R0
        SEP R0
        STXD
        GLO R1
        XRI saved_low + 2
        BNZ save

        GHI R2
        PHI R3
        LDI low(set_up)
        PLO R3
        SEP R3                  ; every subroutine returns with SEP R3
set_up: GHI R1
        PHI R2                  ; R2 is the stack
        PHI RB                  ; RB.1 is the display page
        PHI RD                  ; RD is where digits are drawn
        LDI high(font)
        PHI R1
        PHI R4
        PHI R5
        PHI R7
        PHI RA
        PHI RC
        LDI stack
        PLO R2
        LDI low(interrupt)
        PLO R1
        LDI low(readout)
        PLO R4
        LDI low(digit)
        PLO R5
        LDI low(two_keys)
        PLO R7
        LDI low(debounce)
        PLO RC
        SEX R2
        INP video
        SEP RC                  ; sound the tone until C is released

; Reads four digits of address into R6, and then the mode key.
        SEP R7
        SEP R7
        SEP R7
        PHI R6
        SEP R7
        SEP R7
        SEP R7
        PLO R6
        SEP R4
        SEP RC
        BZ write_memory
        XRI $A
        BNZ tape

read_memory:
        SEP RC
        INC R6
        SEP R4
        BR read_memory

write_memory:
        SEP R7
        SEP R7
        SEP R7
        STR R6
        SEP R4
        INC R6
        BR write_memory

; Reads the number of pages into RE.0. DMA would upset the timing, so the display is turned off.
tape:   PHI RE
        SEP RC
        PLO RE
        OUT video
        DEC R2
        GHI RE
        XRI $A ^ $B
        BZ read_tape
        XRI $B ^ $F
hang:   BNZ hang

; The instructions between two calls of write_bit are part of the low half of a bit: six in the
; leader and after a start bit, seven within a byte, eleven between bytes.
write_tape:
        LDI low(write_bit)
        PLO RC
        LDI $40
        PHI R9
leader: GHI R3                  ; D is 80, so the shift gives a 0
        SHR
        SEP RC
        DEC R9
        GHI R9
        BNZ leader
write_byte:
        PHI R9                  ; delay
        LDI 8
        PLO R9                  ; R9.0 counts the bits left
        PLO R7                  ; R7.0 counts the ones, from an even number
        LDA R6
        PHI R7
        GHI R3                  ; D is 80, so the shift gives the start bit
        SHL
        SEP RC
        GLO R6
        BNZ data_bit
        DEC RE                  ; that was the last byte of a page
data_bit:
        GHI R7
        SHR
        PHI R7
        SEP RC
        DEC R9
        GLO R9
        BNZ data_bit
        DEC R7                  ; parity leaves out the start bit
        GLO R7
        SHR
        SEP RC
        GLO RE
        BNZ write_byte
        SEP RC                  ; a last 1 gives the parity bit its closing edge

finish: DEC R6
        SEP R4
        INP video
halt:   BR halt

read_tape:
        LDI low(read_bit)
        PLO RC
listen: LDI $0A                 ; only the leader has over 2304 zeros in a row
        PHI R9
zeros:  SEP RC
        BDF listen
        DEC R9
        GHI R9
        BNZ zeros
start_bit:
        SEP RC
        BNF start_bit
        LDI 9
        PLO R9                  ; R9.0 counts the bits left
        PLO R7                  ; R7.0 counts the ones, from an odd number
next_bit:
        GHI R7                  ; each bit is shifted in as the next is read, so parity stays out
        SHRC
        PHI R7
        DEC R9
        SEP RC
        GLO R9
        BNZ next_bit
        GLO R7
        SHR
        BDF store
        SEQ                     ; a parity error sounds the tone, and loading continues
store:  GHI R7
        STR R6
        INC R6
        GLO R6
        BNZ start_bit
        DEC RE
        GLO RE
        BNZ start_bit
        BR finish

; ---------------------------------------------------------------------------------------------
; The hex digits have five rows each, and overlap where one ends as another begins.

        org $8100
font:   db low(glyph_0), low(glyph_1), low(glyph_2), low(glyph_3)
        db low(glyph_4), low(glyph_5), low(glyph_6), low(glyph_7)
        db low(glyph_8), low(glyph_9), low(glyph_a), low(glyph_b)
        db low(glyph_c), low(glyph_d), low(glyph_e), low(glyph_f)
glyph_e: db $F0, $80
glyph_f: db $F0, $80
glyph_c: db $F0, $80, $80, $80
glyph_b: db $F0, $50, $70, $50
glyph_d: db $F0, $50, $50, $50
glyph_5: db $F0, $80
glyph_2: db $F0, $10
glyph_6: db $F0, $80
glyph_8: db $F0, $90
glyph_9: db $F0, $90
glyph_3: db $F0, $10, $F0, $10
glyph_a: db $F0, $90
glyph_0: db $F0, $90, $90, $90
glyph_7: db $F0, $10, $10, $10, $10
glyph_1: db $60, $20, $20, $20, $70
glyph_4: db $A0, $A0, $F0, $20, $20

; ---------------------------------------------------------------------------------------------
; This is the display interrupt. Each routine from here on has its exit just before its entry,
; which leaves its register pointing at the entry for the next call.

        org $8143
silence:
        REQ
resume: LDA R2
        RET
interrupt:                      ; exactly 29 cycles lie between here and the first DMA
        DEC R2
        SAV
        DEC R2
        STR R2
        NOP                     ; NOP's three cycles make up for the interrupt's one
        INC R9                  ; CHIP-8's random numbers depend on R9
        LDI 0
        PLO R0
        GHI RB
        PHI R0
        SEX R2                  ; delay
        SEX R2                  ; delay
row:    GLO R0                  ; the 1861 takes a line after every third instruction
        SEX R2
        SEX R2
        DEC R0                  ; undoes a carry into the next page
        PLO R0                  ; rewind R0, to show the same row four times
        SEX R2
        DEC R0
        PLO R0
        SEX R2
        DEC R0
        PLO R0
        BN1 row
        GHI R8                  ; count down the delay timer without changing DF
        BZ tone
        PLO RB
        DEC RB
        GLO RB
        PHI R8
tone:   GLO R8                  ; count down the tone timer
        BZ silence
        SEQ
        DEC R8
        BR resume

; ---------------------------------------------------------------------------------------------
; Writes DF as one period of Q: high for 46 cycles if 0, for 134 if 1.

        org $816E
wrote:  SEP R3
write_bit:
        LDI 10
        BNF rise
        LDI 32
        INC R7
rise:   SEQ
        PHI RF
half:   SMI 1
        BNZ half
        BNQ wrote
        REQ
        GHI RF
        BR half

; Reads a bit into DF: 1 if EF2 stays true for 94 cycles or more.

        org $8182
got_bit:
        SEP R3
read_bit:
        LDI 16
quiet:  BN2 quiet
pulse:  BN2 judge
        SMI 1
        BNZ pulse
        INC R7
        GHI RC                  ; D is 81, so the shift gives a 1
judge:  SHL
linger: B2 linger
        BR got_bit

; ---------------------------------------------------------------------------------------------
; Waits for a key to be pressed and released. Returns the key in D and at R2.

        org $8194
got_key:
        SEP R3
key_wait:
        SEX R2
        GHI RC
        PLO RF                  ; D is 81, so the scan goes 0, F, E...
scan:   DEC RF
        DEC R2
        GLO RF
        STR R2
        OUT keypad              ; programs enter here, at 819C
        SEX R2                  ; delay
        SEX R2                  ; delay
        BN3 scan
debounce:                       ; programs enter at 81A1; the tone timer times this, so it beeps
        LDI debounce_frames
        PLO R8
settle: GLO R8
        BNZ settle
held:   LDI debounce_frames
        PLO R8
fading: B3 held
        GLO R8                  ; delay
        BQ fading
        GLO RF
        ANI $0F
        STR R2
        BR got_key

; Reads two keys as a byte. key_wait returns to this routine's caller, which must call three times.

        org $81B9
got_byte:
        SEP R3
two_keys:
        SEP RC
        SHL
        SHL
        SHL
        SHL
        PLO RE
        SEP RC
        GLO RE
        OR
        BR got_byte

; ---------------------------------------------------------------------------------------------
; Draws digit D at RD, and moves RD a byte to the right. This takes 100 cycles.

        org $81C5
drawn:  SEP R4
digit:  PLO RA
        LDN RA
        PLO RA
        LDI 5
        PLO RF
copy:   LDA RA
        STR RD
        GLO RD
        ADI 8
        PLO RD
        DEC RF
        GLO RF
        BNZ copy
        GLO RD
        SMI 5 * 8 - 1
        PLO RD
        BR drawn

; Draws the address in R6 and the byte at that address. This takes 712 cycles.

        org $81DC
shown:  SEP R3
readout:
        DEC R2
        LDN R6
        STXD
        GLO R6
        STXD
        GHI R6
        STR R2
        LDI readout_at
        PLO RD
pair:   SEX R2                  ; delay
        LDN R2
        SHR
        SHR
        SHR
        SHR
        SEP R5
        LDA R2
        ANI $0F
        SEP R5
        GLO RD
        SMI readout_at + 8
        BZ shown
        ADI 4
        BNZ pair
        INC RD                  ; leave a gap of two digits after the address
        INC RD
        BR pair
        db 0
