; The turbo interpreter runs Cowgod's CHIP-8, Super-CHIP and Octo's, on a board that never existed.
;
; The three differ only in the `speed`, `quirks` and `has_super` bytes, which the loader sets. The
; interpreter runs `speed` instructions in each frame and then idles. It keeps the VIP's use of R1
; to R8 and RA, so that one debugger reads both interpreters.
;
;   R0  the interrupt's pointer     R6  points at VX            RB.1  the quirks
;   R1  the interrupt               R7  points at VY            RB.0  1 in high resolution
;   R2  the stack                   R8  delay and tone timers   RC    instructions left this frame
;   R3  an instruction's routine    RA  I                       RF    the instruction
;   R4  the fetch loop
;   R5  the CHIP-8 program counter  R9, RD and RE are free for any routine, which starts with X = 6

        cpu 1802

video   equ 1                   ; INP 1 starts the picture and the interrupt
keypad  equ 2                   ; OUT 2 picks the key that EF3 reports on
overlay equ 4                   ; OUT 4 gives page 00 back to RAM

picture equ $F800               ; 64 lines of 16 bytes. A low-resolution pixel is two by two.
picture_end equ $FC00

; These are the bits of `quirks`.
shift_vx equ %00000001          ; 8XY6 and 8XYE ignore VY
i_by_x  equ %00000010           ; FX55 and FX65 leave I on the last byte
i_stays equ %00000100           ; FX55 and FX65 leave I unchanged
wrap    equ %00001000           ; sprites wrap round the edges
jump_vx equ %00010000           ; BXNN adds VX
vblank  equ %00100000           ; a sprite ends the frame
logic   equ %01000000           ; OR, AND and XOR clear VF
hp48    equ %10000000           ; the screen behaves as the HP48's does

; These are the reasons for stopping.
exited  equ 1
not_known equ 2
too_deep equ 3
not_called equ 4

; ---------------------------------------------------------------------------------------------
; The fonts are where later programs expect them: the small one at 0000, and the large one next.

        org $0000
small_digits:
        db $F0, $90, $90, $90, $F0
        db $20, $60, $20, $20, $70
        db $F0, $10, $F0, $80, $F0
        db $F0, $10, $70, $10, $F0
        db $90, $90, $F0, $10, $10
        db $F0, $80, $F0, $10, $F0
        db $F0, $80, $F0, $90, $F0
        db $F0, $10, $20, $20, $20
        db $F0, $90, $F0, $90, $F0
        db $F0, $90, $F0, $10, $F0
        db $60, $90, $F0, $90, $90
        db $E0, $90, $E0, $90, $E0
        db $70, $80, $80, $80, $70
        db $E0, $90, $90, $90, $E0
        db $F0, $80, $E0, $80, $F0
        db $F0, $80, $E0, $80, $80
large_digits:
        db $7C, $FE, $C6, $C6, $C6, $C6, $C6, $C6, $FE, $7C
        db $18, $38, $78, $18, $18, $18, $18, $18, $7E, $7E
        db $7C, $FE, $C6, $06, $1E, $7C, $E0, $C0, $FE, $FE
        db $7C, $FE, $C6, $06, $3C, $3E, $06, $C6, $FE, $7C
        db $CC, $CC, $CC, $CC, $CC, $FE, $FE, $0C, $0C, $0C
        db $FE, $FE, $C0, $FC, $FE, $06, $06, $C6, $FE, $7C
        db $3C, $7C, $E0, $C0, $FC, $FE, $C6, $C6, $FE, $7C
        db $FE, $FE, $06, $0E, $1C, $38, $30, $30, $30, $30
        db $7C, $FE, $C6, $C6, $7C, $FE, $C6, $C6, $FE, $7C
        db $7C, $FE, $C6, $C6, $FE, $7E, $06, $0E, $7C, $78
        db $38, $7C, $EE, $C6, $C6, $FE, $FE, $C6, $C6, $C6
        db $FC, $FE, $C6, $C6, $FC, $FE, $C6, $C6, $FE, $FC
        db $7C, $FE, $C6, $C0, $C0, $C0, $C0, $C6, $FE, $7C
        db $F8, $FC, $CE, $C6, $C6, $C6, $C6, $CE, $FC, $F8
        db $FE, $FE, $C0, $C0, $F8, $F8, $C0, $C0, $FE, $FE
        db $FE, $FE, $C0, $C0, $F8, $F8, $C0, $C0, $C0, $C0

; ---------------------------------------------------------------------------------------------
; At reset the overlay maps this page at 0000. The code jumps to its real address, and then turns
; the overlay off.

        org $F000
reset:  LBR start

; Splits the instruction, and calls the routine for its first digit.
fetch:  LDA R5
        PHI RF
        ANI $0F
        PLO R6
        LDA R5
        PLO RF
        SHR
        SHR
        SHR
        SHR
        PLO R7
        GHI RF
        ANI $F0
        PLO R3
        LDI high(groups)
        PHI R3
        SEX R6
        SEP R3
pace:   DEC RC
        GLO RC
        BNZ fetch
        GHI RC
        BNZ fetch
        IDL                     ; the interrupt refills RC
        BR fetch

start:  OUT overlay             ; X = P, so OUT sends the byte that follows it
        db 0
        LDI high(interrupt)
        PHI R1
        PHI R3
        PHI R4
        LDI low(interrupt)
        PLO R1
        LDI low(pace)
        PLO R4
        LDI low(start_afresh)
        PLO R3
        SEP R3                  ; frees R0
start_afresh:
        LDI high(variables)
        PHI R0
        PHI R2
        PHI R6
        PHI R7
        LDI low(stack_top)
        PLO R2
        LDI low(stopped)
        PLO R7
        LDI $02
        PHI R5
        LDI 0
        PLO R5
        PHI R8
        PLO R8
        PHI RA
        PLO RA
        PLO RB
        STR R7
        LDI 16
        PLO R6
zero_variable:
        DEC R6
        LDI 0
        STR R6
        GLO R6
        BNZ zero_variable

; The first frame's interrupt has been missed, so this code loads that frame's settings.
        LDI low(quirks)
        PLO R7
        LDA R7
        PHI RB
        LDA R7
        PHI RC
        LDA R7
        PLO RC
        INC RC                  ; `pace` will count the clearing as an instruction
        SEX R2
        INP video
        LBR clear

; ---------------------------------------------------------------------------------------------
; The interrupt runs at 60 Hz. It counts a frame whose work was not finished, and refills RC.

interrupt_exit:
        SEX R2
        LDXA
        SHR                     ; restore DF
        LDXA
        RET                     ; leaves R1 at the entry
interrupt:
        DEC R2
        SAV
        DEC R2
        STXD
        SHLC
        STR R2
        SEX R0
        LDI low(late_frames)
        PLO R0
        GHI RC
        BNZ count_late
        GLO RC
        BZ refill
count_late:
        LDX
        ADI 1
        STR R0
        INC R0
        BDF count_late
refill: LDI low(quirks)
        PLO R0
        LDA R0
        PHI RB
        LDA R0
        PHI RC
        LDA R0
        PLO RC
        LDI low(stirs)          ; this makes random numbers depend on when keys are pressed
        PLO R0
        LDX
        ADI 1
        STR R0
count_delay:
        GHI R8
        BZ count_tone
        SMI 1
        PHI R8
count_tone:
        GLO R8
        BZ silence
        DEC R8
        SEQ
        BR interrupt_exit
silence:
        REQ
        BR interrupt_exit

; Stops permanently, with the reason in D. The timers still count down.
unknown:
        LDI not_known
stop:   PLO RE
        LDI low(stopped)
        PLO R7
        GLO RE
        STR R7
rest:   LDI 0
        PHI RC
        PLO RC
        IDL
        BR rest

; ---------------------------------------------------------------------------------------------
; Each first digit has sixteen bytes of code here, which is enough for most instructions.

        org $F100
groups: LBR system

        org groups + $10        ; 1NNN
jump:   GLO R6
        PHI R5
        GLO RF
        PLO R5
        SEP R4

        org groups + $20        ; 2NNN
call_subroutine:
        GLO R2
        XRI low(stack_full)
        BZ overflow
        SEX R2
        DEC R2
        GLO R5
        STXD
        GHI R5
        STR R2
        BR jump

        org groups + $30        ; 3XKK
skip_if_equal:
        GLO RF
test_equal:
        XOR
        BNZ no_skip
skip:   INC R5
        INC R5
no_skip:
        SEP R4

        org groups + $40        ; 4XKK
skip_if_unequal:
        GLO RF
test_unequal:
        XOR
        BNZ skip
        SEP R4

overflow:
        LDI too_deep
        LBR stop

        org groups + $50        ; 5XY0
compare_equal:
        GLO RF
        ANI $0F
        LBNZ unknown
        LDN R7
        BR test_equal

        org groups + $60        ; 6XKK
set:    GLO RF
        STR R6
        SEP R4

        org groups + $70        ; 7XKK
add_constant:
        GLO RF
        ADD
        STR R6
        SEP R4

        org groups + $80
        LBR arithmetic

        org groups + $90        ; 9XY0
compare_unequal:
        GLO RF
        ANI $0F
        LBNZ unknown
        LDN R7
        BR test_unequal

        org groups + $A0        ; ANNN
point:  GLO R6
        PHI RA
        GLO RF
        PLO RA
        SEP R4

        org groups + $B0
        LBR jump_indexed

        org groups + $C0
        LBR random

        org groups + $D0
        LBR draw

        org groups + $E0
        LBR test_key

        org groups + $F0
        LBR f_dispatch

; ---------------------------------------------------------------------------------------------
; 8XYN writes the flag last, so that VF holds the flag when X is F.

        org $F200
arithmetic:
        GHI R3
        PHI RE
        GLO RF
        ANI $0F
        ADI low(operations)
        PLO RE
        LDN RE
        PLO R3                  ; this is a jump, as P is 3
operations:
        db low(copy), low(or_vy), low(and_vy), low(xor_vy)
        db low(add_vy), low(subtract), low(shift_right), low(subtract_from)
        db low(no_such), low(no_such), low(no_such), low(no_such)
        db low(no_such), low(no_such), low(shift_left), low(no_such)
no_such:
        LBR unknown

copy:   LDN R7
        STR R6
        SEP R4

or_vy:  LDN R7
        OR
        BR end_logic
and_vy: LDN R7
        AND
        BR end_logic
xor_vy: LDN R7
        XOR
end_logic:
        STR R6
        GHI RB
        ANI logic
        SHR                     ; clears DF
        BNZ set_flag
        SEP R4

add_vy: LDN R7
        ADD
        BR set_result
subtract:
        LDN R7
        SD
        BR set_result
subtract_from:
        LDN R7
        SM
        BR set_result

shift_right:
shift_left:
        GHI RB
        ANI shift_vx
        BNZ shift_in_place
        LDN R7
        STR R6
shift_in_place:
        GLO RF
        ANI $08
        BNZ go_left
        LDN R6
        SHR
        BR set_result
go_left:
        LDN R6
        SHL

set_result:
        STR R6
set_flag:
        LDI $0F
        PLO R6
        LDI 0
        SHLC
        STR R6
        SEP R4

; BNNN
jump_indexed:
        GLO R6
        PLO RE
        GHI RB
        ANI jump_vx
        BNZ add_index
        PLO R6                  ; R6 points at V0
add_index:
        GLO RF
        ADD
        PLO R5
        GLO RE
        ADCI 0
        ANI $0F
        PHI R5
        SEP R4

; CXKK's generator has a counter and three bytes, and mixes each into the next.
random: LDI low(stirs)
        PLO R7
        SEX R7
        LDN R7
        ADI 1
        STR R7
        IRX
        XOR
        IRX
        XOR
        STR R7                  ; second = counter ^ first ^ second
        IRX
        ADD
        STXD                    ; third += second
        SHR
        XOR
        DEC R7
        ADD
        STR R7                  ; first += third / 2 ^ second
        GLO RF
        AND
        STR R6
        SEP R4

; EX9E and EXA1
test_key:
        OUT keypad
        GLO RF
        XRI $9E
        BZ skip_if_down
        XRI $9E ^ $A1
        BNZ no_such
        BN3 skip_for_key
        SEP R4
skip_if_down:
        BN3 key_tested
skip_for_key:
        INC R5
        INC R5
key_tested:
        SEP R4

; FX0A scans the keypad once a frame, and returns when the key is released.
await_key:
        LDI low(key_tried)
        PLO R7
        SEX R7
scan_keys:
        LDI 0
try_key:
        STR R7
        OUT keypad
        DEC R7
        B3 await_release
        ADI 1
        ANI $0F
        BNZ try_key
        PHI RC
        PLO RC
        IDL
        BR scan_keys
await_release:
        LDI 0
        PHI RC
        PLO RC
        IDL
        B3 await_release
        LDN R7
        STR R6
        SEP R4

; FX33
to_decimal:
        GHI RA
        PHI RD
        GLO RA
        PLO RD
        LDI low(powers_of_ten)
        PLO R7
        SEX R7
        LDN R6
        PHI RE                  ; RE.1 is the remainder
next_digit:
        LDI 0
        PLO RE
take_power:
        GHI RE
        SM
        BNF put_digit
        PHI RE
        INC RE
        BR take_power
put_digit:
        GLO RE
        STR RD
        INC RD
        LDXA
        SHR                     ; only the last power, 1, gives zero
        BNZ next_digit
        SEP R4

; ---------------------------------------------------------------------------------------------
; FXKK tests for the commonest instructions first. Each XRI undoes the one before.

        org $F300
f_dispatch:
        GHI RA
        PHI RD
        GLO RA
        PLO RD
        GLO RF
        XRI $1E
        BZ add_to_i
        XRI $1E ^ $65
        BZ load
        XRI $65 ^ $07
        BZ read_timer
        XRI $07 ^ $55
        BZ store
        XRI $55 ^ $15
        BZ set_timer
        XRI $15 ^ $18
        BZ set_tone
        XRI $18 ^ $29
        BZ point_at_digit
        XRI $29 ^ $33
        LBZ to_decimal
        XRI $33 ^ $0A
        LBZ await_key
        LDI low(has_super)
        PLO R7
        LDN R7
        LBZ unknown
        LDI high(flags)
        PHI RD
        LDI low(flags)
        PLO RD
        GLO RF
        XRI $30
        BZ point_at_large_digit
        XRI $30 ^ $75
        BZ store
        XRI $75 ^ $85
        BZ load
        LBR unknown

read_timer:
        GHI R8
        STR R6
        SEP R4
set_timer:
        LDN R6
        PHI R8
        SEP R4
set_tone:
        LDN R6
        PLO R8
        SEP R4

; I is limited to twelve bits, so that no program can reach the interpreter.
add_to_i:
        GLO RA
        ADD
        PLO RA
        GHI RA
        ADCI 0
trim_i: ANI $0F
        PHI RA
        SEP R4

point_at_digit:
        LDI low(small_digits)
        PLO RA
        LDI 5
        BR pass_digits
point_at_large_digit:
        LDI low(large_digits)
        PLO RA
        LDI 10
pass_digits:
        DEC R2
        STR R2
        SEX R2
        LDN R6
        ANI $0F
        PLO RE
pass_digit:
        GLO RE
        BZ pointed
        DEC RE
        GLO RA
        ADD
        PLO RA
        BR pass_digit
pointed:
        PHI RA
        INC R2
        SEP R4

; FX55 and FX65 copy V0 to VX at RD, which is I. For FX75 and FX85, RD points at the flags.
store:  LDI 0
        PLO R7
        SKP
store_next:
        DEC R6
        LDA R7
        STR RD
        INC RD
        GLO R6
        BNZ store_next
        BR move_i
load:   LDI 0
        PLO R7
        SKP
load_next:
        DEC R6
        LDA RD
        STR R7
        INC R7
        GLO R6
        BNZ load_next
move_i: GLO RF
        SMI $75
        BDF i_moved
        GHI RB
        ANI i_stays
        BNZ i_moved
        GHI RB
        ANI i_by_x
        BZ take_i
        DEC RD
take_i: GLO RD
        PLO RA
        GHI RD
        BR trim_i
i_moved:
        SEP R4

; ---------------------------------------------------------------------------------------------
; 00KK returns, or acts on the whole picture. Any other 0NNN would call machine code that was
; written for another machine.

        org $F400
system: GLO R6
        LBNZ unknown
        GLO RF
        XRI $EE
        BZ return
        XRI $EE ^ $E0
        BZ clear
        LDI low(has_super)
        PLO R7
        LDN R7
        LBZ unknown

; A scroll is measured in the program's pixels, but on the HP48 in the screen's.
        LDI 1
        PLO R9                  ; R9.0 is the number of repeats
        GLO RB
        BNZ super_dispatch
        GHI RB
        ANI hp48
        BNZ super_dispatch
        INC R9
super_dispatch:
        GLO RF
        ANI $F0
        XRI $C0
        BZ scroll_down
        GLO RF
        SMI $FB
        LBNF unknown
        BZ scroll_right
        SMI 1
        BZ scroll_left
        SMI 2
        BDF set_resolution
        LDI exited
        LBR stop

return: GLO R2
        XRI low(stack_top)
        BZ underflow
        LDA R2
        PHI R5
        LDA R2
        PLO R5
        SEP R4
underflow:
        LDI not_called
        LBR stop

; 00FE and 00FF set the resolution. On the HP48 they do not clear the picture.
set_resolution:
        PLO RB
        GHI RB
        ANI hp48
        BNZ cleared

clear:  LDI high(picture_end - 1)
        PHI RD
        LDI low(picture_end - 1)
        PLO RD
        SEX RD
clear_above:
        GHI RD
        XRI high(picture - 1)
        BZ cleared
        LDI 0
        STXD
        STXD
        STXD
        STXD
        BR clear_above
cleared:
        SEP R4

; 00CN copies from RE to RD, from the bottom up, and clears what is left above.
scroll_down:
        LDI high(picture_end - 1)
        PHI RD
        PHI RE
        LDI low(picture_end - 1)
        PLO RD
        PLO RE
        SEX R2
        DEC R2
        GLO RF
        SHL
        SHL
        SHL
        SHL
        STR R2                  ; this is the number of bytes in N lines
raise_source:
        GLO RE
        SM
        PLO RE
        GHI RE
        SMBI 0
        PHI RE
        DEC R9
        GLO R9
        BNZ raise_source
        INC R2
        SEX RD
lower_byte:
        LDN RE
        DEC RE
        STXD
        GHI RE
        XRI high(picture - 1)
        BNZ lower_byte
        BR clear_above

; 00FB and 00FC pass half of each byte to its neighbour, by way of the stack.
scroll_right:
        SEX R2
        DEC R2
right_again:
        LDI high(picture)
        PHI RD
        LDI low(picture)
        PLO RD
right_line:
        STR R2                  ; D is zero
right_byte:
        LDN RD
        PLO RE
        SHR
        SHR
        SHR
        SHR
        OR
        STR RD
        INC RD
        GLO RE
        SHL
        SHL
        SHL
        SHL
        STR R2
        GLO RD
        ANI $0F
        BNZ right_byte
        GHI RD
        SMI high(picture_end)
        LDI 0
        BNF right_line
        DEC R9
        GLO R9
        BNZ right_again
        INC R2
        SEP R4

scroll_left:
        SEX R2
        DEC R2
left_again:
        LDI high(picture_end)
        PHI RD
        LDI low(picture_end)
        PLO RD
left_line:
        LDI 0
        STR R2
left_byte:
        DEC RD
        LDN RD
        PLO RE
        SHL
        SHL
        SHL
        SHL
        OR
        STR RD
        GLO RE
        SHR
        SHR
        SHR
        SHR
        STR R2
        GLO RD
        ANI $0F
        BNZ left_byte
        GLO RD
        BNZ left_line
        GHI RD
        XRI high(picture)
        BNZ left_line
        DEC R9
        GLO R9
        BNZ left_again
        INC R2
        SEP R4

; ---------------------------------------------------------------------------------------------
; DXYN has three steps: it copies the sprite at the screen's scale, shifts that copy to the
; correct pixel, and XORs the copy onto the picture.
;
;   R9.0, R9.1  x and y on the screen       RF.1  rows       RE.1  bytes in a row

        org $F500
draw:   LDN R6
        PLO R9
        LDN R7
        PHI R9
        GLO RB
        BNZ measure
        LDN R6
        SHL
        PLO R9
        LDN R7
        SHL
        PHI R9

; N = 0 draws 16 by 16; but 8 by 16 in the HP48's low resolution, and nothing before Super-CHIP.
measure:
        LDI 1
        PHI RE
        GLO RF
        ANI $0F
        BNZ copy_sprite
        PHI RF
        LDI low(has_super)
        PLO R7
        LDN R7
        LBZ report_hits
        GLO RB
        BNZ sixteen_wide
        GHI RB
        ANI hp48
        BNZ sixteen_high
sixteen_wide:
        LDI 2
        PHI RE
sixteen_high:
        LDI 16

; Each row is followed by an empty byte, which the row is shifted into.
copy_sprite:
        PHI RF
        PLO RF
        GHI RA
        PHI RD
        GLO RA
        PLO RD
        LDI low(shape)
        PLO R7
copy_row:
        GHI RE
        PLO RE
copy_byte:
        GLO RB
        BZ widen
        LDA RD
        BR copied
widen:  LDN RD
        SHR
        SHR
        SHR
        SHR
        ORI low(doubled)
        PLO R6
        LDN R6
        STR R7
        INC R7
        LDA RD
        ANI $0F
        ORI low(doubled)
        PLO R6
        LDN R6
copied: STR R7
        INC R7
        DEC RE
        GLO RE
        BNZ copy_byte
        STR R7
        INC R7
        DEC RF
        GLO RF
        BNZ copy_row

; The whole copy is one long number, which is halved once for each pixel.
        SEX R2
        DEC R2
        GLO R7
        STR R2                  ; this is the end of the copy
        GLO R9
        ANI 7
        PLO RE
slide:  LDI low(shape)
        PLO R7
        GLO RE
        BZ slid
        DEC RE
        ADI 0                   ; clears DF
slide_byte:
        LDN R7
        SHRC
        STR R7
        INC R7
        GLO R7
        XOR
        BNZ slide_byte
        BR slide

slid:   GLO R9
        SHR
        SHR
        SHR
        ANI $0F
        STR R2                  ; this is the first byte's column
        GHI R9
        ANI 63
        PHI R9
        GHI RE
        PLO RE
        GLO RB
        BNZ count_spare
        GLO RE
        SHL
        PLO RE
count_spare:
        INC RE
        GLO RE
        PHI RE
        GHI RF
        PLO RF
        LDI 0
        PHI RF
        LBR stamp_row

;   RD  on the picture      R6  the same, or in low resolution the line below, which gets a copy
;   RF.0  rows left         RF.1  rows that hit something       R9.0  not zero if this one has

        org $F600
stamp_row:
        GHI R9
        SHR
        SHR
        SHR
        SHR
        ORI high(picture)
        PHI RD
        PHI R6
        LDI 0
        PLO R9
        GHI RE
        PLO RE
        GHI R9
        SHL
        SHL
        SHL
        SHL
        SEX R2
        OR
        SEX RD
aim:    PLO RD
        PLO R6
        GLO RB
        BNZ stamp_byte
        GLO RD
        ORI 16
        PLO R6
stamp_byte:
        LDN R7
        AND
        BZ flip
        PLO R9
flip:   LDA R7
        XOR
        STR RD
        STR R6
        DEC RE
        GLO RE
        BZ stamped
        INC RD
        INC R6
        GLO RD
        ANI $0F
        BNZ stamp_byte

right_edge:
        DEC RD
        GHI RD
        PHI R6
        GHI RB
        ANI wrap
        BZ clip_byte
        GLO RD
        ANI $F0
        BR aim
clip_byte:
        INC R7
        DEC RE
        GLO RE
        BNZ clip_byte

stamped:
        GLO R9
        BZ next_row
        GHI RF
        ADI 1
        PHI RF
next_row:
        DEC RF
        GLO RF
        BZ drawn
        GLO RB
        SHR                     ; DF is set in high resolution,
        GHI R9
        BDF next_line
        ADI 1                   ; and otherwise a row is two lines
next_line:
        ADI 1
        ANI 63
        PHI R9
        BNZ stamp_row
        GHI RB
        ANI wrap
        BNZ stamp_row

; In high resolution the HP48 counts the rows that hit something or fell off the bottom, and never
; waits for the display.
drawn:  GHI R7
        PHI R6
        LDI $0F
        PLO R6
        INC R2
        GLO RB
        BZ report_hits
        GHI RB
        ANI hp48
        BZ report_hits
        GLO RF
        STR R6
        SEX R6
        GHI RF
        ADD
        STR R6
        SEP R4

report_hits:
        LDI $0F
        PLO R6
        GHI RF
        BZ set_collision
        LDI 1
set_collision:
        STR R6
        GHI RB
        ANI vblank
        BZ draw_done
        LDI 0
        PHI RC
        LDI 1
        PLO RC                  ; this was the frame's last instruction
draw_done:
        SEP R4

; ---------------------------------------------------------------------------------------------
; Saved states rely on the addresses of this data, down to `late_frames`.

        org $F700
variables: ds 16
flags:  ds 16                   ; FX75's flags, which survive a reset
quirks: db 0
speed:  dw 0
has_super: db 0
stopped: db 0                   ; the reason for stopping, or zero
late_frames: ds 4               ; the count of unfinished frames, lowest byte first
stirs:  db 0, $3A, $C5, $71     ; the random numbers' counter and state
key_tried: db 0

        org $F730
doubled:
        db $00, $03, $0C, $0F, $30, $33, $3C, $3F, $C0, $C3, $CC, $CF, $F0, $F3, $FC, $FF
powers_of_ten:
        db 100, 10, 1

shape   equ $F780               ; 16 rows of up to 5 bytes
stack_top equ $F7FF
stack_full equ stack_top - 2 * 16
