; This ROM holds the ETI 660's CHIP-8 and monitor, written from descriptions of what they do.
;
; Programs call machine code of their own, so the registers are used as those programs expect, and
; the fetch loop is at the original's address, for debuggers. The cycle counts differ, but games
; depend on them for their speed, so an instruction marked "delay" is there to bring them close.
;
;   R0  the picture's DMA       R4  the fetch loop                R8  delay and tone timers
;   R1  the interrupt           R5  the CHIP-8 program counter    R9  random numbers
;   R2  the stack               R6  points at VX                  RA  I
;   R3  a routine               R7  points at VY                  RE  the 6821's address
;
; RF holds the instruction. RC and RD are free for any routine, which starts with X = 6.

        cpu 1802

display_on equ 1                ; INP reads this port
display_off equ 4
pia     equ 2                   ; OUT and INP use this port
pitch   equ 4                   ; OUT writes this port

tape_addresses equ $0400        ; the first and last addresses, high byte first
stack_top equ $0438
pia_write equ $0448             ; the port, followed by the control register
pia_read equ $044C
variables equ $0470
picture equ $0480               ; 48 rows of 8 bytes
picture_end equ $0600
program equ $0600

; ---------------------------------------------------------------------------------------------
; RESET and the instruction 0000 start here.

        org $0000
reset:  LDI high(variables)
        PHI R2
        PHI R6
        PHI R7
        PHI RE
        LDI low(stack_top)
        PLO R2
        LDI high(interrupt)
        PHI R1
        LDI low(interrupt)
        PLO R1
        LDI high(fetch)
        PHI R4
        LDI low(monitor)
        PLO R5
        LDI 0
        PHI R5
        PLO R4
        PHI R8
        PLO R8
        LDI low(pia_write)
        PLO RE
        SEX RE
        LDI $0F                 ; four lines drive the keypad's rows
        STR RE
        OUT pia
        LDI $20                 ; from now on, that address selects the port
        STR RE
        OUT pia
        SEP R4

; The monitor is CHIP-8 code, with its address in V8 and V9. STEP makes a key wait skip.
        cpu chip8
monitor:
        SYS show_picture
menu:   CALL show_address
        LD V0, K
        JP choose
        JP menu
choose: SNE V0, 0
        JP edit_address
        SNE V0, 6
        JP run_machine_code
        SE V0, 8
        JP work_tape
        CLS
        JP program
work_tape:
        SYS hide_picture
        SNE V0, 2
        SYS save_tape
        SNE V0, 4
        SYS load_tape
        JP monitor

; The address in V8 and V9 runs as a call to machine code, and VA and VB then run as 0000.
run_machine_code:
        LD VA, 0
        LD VB, 0
        JP variables + 8

address_digit:
        LD V1, 4
shift_address:
        SHL V8
        SHL V9
        ADD V8, VF
        ADD V1, -1
        SE V1, 0
        JP shift_address
        ADD V9, V0
edit_address:
        CALL show_address
        LD V0, K
        JP address_digit

edit_byte:
        CALL show_address
        SYS point_at_address
        LD V0, [I]
        LD V2, 44
        CALL show_byte
        LD V1, K
        JP byte_digit
        LD V0, 1
        ADD V9, V0
        ADD V8, VF
        JP edit_byte
byte_digit:
        SHL V0
        SHL V0
        SHL V0
        SHL V0
        ADD V0, V1
        SYS point_at_address
        LD [I], V0
        JP edit_byte

show_address:
        CLS
        LD V2, 16
        LD V3, 42
        LD V0, V8
        CALL show_byte
        LD V0, V9
show_byte:
        SHR V1, V0
        SHR V1
        SHR V1
        SHR V1
        CALL show_digit
        LD V1, V0
show_digit:
        LD F, V1
        DRW V2, V3, 5
        ADD V2, 4
        RET

        cpu 1802
point_at_address:
        LDI low(variables + 8)
        PLO R6
        LDA R6
        PHI RA
        LDN R6
        PLO RA
        SEP R4

; Times the high half of a period: over 144 cycles is a 0. Puts the bit in DF; RD counts the ones.
bit_read:
        SEP R3
read_bit:
        LDI 144 / 6
await_low:
        BN2 await_low
await_high:
        B2 await_high
time_high:
        B2 read_one
        SMI 1
        BNZ time_high
        SHR
        BR bit_read
read_one:
        INC RD
        SMI 0
        BR bit_read

; ---------------------------------------------------------------------------------------------
; These instructions are calls to machine code.

        org $00E0
clear:  GHI R6
        PHI RF
        LDI low(picture)
        PLO RF
clear_byte:
        GHI R3                  ; D is zero
        STR RF
        INC RF
        GHI RF
        XRI high(picture_end)
        BNZ clear_byte
        SEP R4

        org $00EE
return: LDA R2
        PHI R5
        LDA R2
        PLO R5
        SEP R4

        org $00F8
show_picture:
        DEC R2
        INP display_on
        INC R2
        SEP R4
hide_picture:
        DEC R2
        INP display_off
        INC R2
nothing:
        SEP R4

; ---------------------------------------------------------------------------------------------
; Sends DF as one period of Q, high for 70 cycles or 218. Keeps DF, and counts ones in RD.

        org $0100
bit_written:
        SEP R3
write_bit:
        LDI 54
        BNF pulse
        INC RD
        LDI 17
pulse:  PLO R7
        SEQ
hold_high:
        SMI 1
        BNZ hold_high
        REQ
        GLO R7
hold_low:
        SMI 1
        BNZ hold_low
        GLO R7
        SHR                     ; only the shorter count is odd
        BR bit_written

        org $0118
digits: db $E0, $A0, $A0, $A0, $E0
        db $20, $20, $20, $20, $20
        db $E0, $20, $E0, $80, $E0
        db $E0, $20, $E0, $20, $E0
        db $A0, $A0, $E0, $20, $20
        db $E0, $80, $E0, $20, $E0
        db $E0, $80, $E0, $A0, $E0
        db $E0, $20, $20, $20, $20
        db $E0, $A0, $E0, $A0, $E0
        db $E0, $A0, $E0, $20, $E0
        db $E0, $A0, $E0, $A0, $A0
        db $80, $80, $E0, $A0, $E0
        db $E0, $80, $80, $80, $E0
        db $20, $20, $E0, $A0, $E0
        db $E0, $80, $E0, $80, $E0
        db $E0, $80, $E0, $80, $80

; Saving and loading share one loop. For each bit, it passes DF to a routine and takes DF back. The
; writer sends the bit that it is passed, and the reader replaces that bit.
save_tape:
        GHI R3
        PHI RC
        LDI low(write_bit)
        PLO RC
        LDI 8192 / 256 + 1
        BR walk_tape
load_tape:
        LDI high(read_bit)
        PHI RC
        LDI low(read_bit)
        PLO RC
        LDI 2
walk_tape:
        PLO R9                  ; R9.0 counts the leader's ones, in units of 256
        GHI R6
        PHI RF
        LDI low(tape_addresses)
        PLO RF
        LDA RF
        PHI RA
        LDA RF
        PLO RA
        INC RF
        SEX RF
leader: GLO R9
        PHI RB
leader_bit:
        SMI 0
        SEP RC
        BNF leader
        DEC RB
        GHI RB
        BNZ leader_bit
start_bit:
        ADI 0
        SEP RC
        BDF start_bit
        LDN RA
        PHI RD
        LDI 8
        PLO RB
        PLO RD
data_bit:
        GHI RD
        SHL
        PHI RD
        SEP RC
        GHI RD
        ADCI 0
        PHI RD
        DEC RB
        GLO RB
        BNZ data_bit
        INC RD                  ; the parity is odd
        GLO RD
        SHR
        SEP RC
        GLO RD
        SHR
        BDF parity_error
        GHI RD
        STR RA
        GLO RA
        XOR
        PLO RB
        DEC RF
        GHI RA
        XOR
        INC RF
        INC RA
        BNZ start_bit
        GLO RB
        BNZ start_bit
        SEP R4
parity_error:
        SEQ
        BR parity_error

; The interrupt shows each row on four lines, by rewinding R0 three times. It preserves DF.
interrupt_exit:
        LDXA
        RET
interrupt:
        DEC R2
        SAV
        DEC R2
        STR R2
        NOP                     ; NOP's odd cycle makes up for the interrupt's
        LDI high(picture)
        PHI R0
        LDI low(picture)
        PLO R0
        INC R9
        SEX R2
        SEX R2
show_row:
        GLO R0
        SEX R2
        SEX R2                  ; DMA comes before every third instruction
        DEC R0                  ; undoes a carry into the next page
        PLO R0
        SEX R2
        DEC R0
        PLO R0
        SEX R2
        DEC R0
        PLO R0
        BN1 show_row
count_delay:
        GHI R8
        BZ count_tone
        PLO R0
        DEC R0
        GLO R0
        PHI R8
count_tone:
        GLO R8
        BZ silence
        SEQ
        DEC R8
        BR interrupt_exit
silence:
        REQ
        BR interrupt_exit

; ---------------------------------------------------------------------------------------------

        org $0200
fetch:  LDA R5
        PHI RF
        ANI $F0
        BZ call_machine_code
decode: SHR
        SHR
        SHR
        ADI low(routines - 2)
        PLO RC
        GHI R4
        PHI RC
        GHI RF
        ANI $0F
        PHI RF
        ORI low(variables)
        PLO R6
        LDA R5
        PLO RF
        SHR
        SHR
        SHR
        SHR
        ORI low(variables)
        PLO R7
        SEX R6
        SEX R6                  ; delay
        SEX R6                  ; delay
        SEX R6                  ; delay
        LDA RC
        PHI R3
        LDN RC
dispatch:
        PLO R3
        SEP R3
        BR fetch
call_machine_code:
        LDI low(pia_write)
        PLO RE
        SEX R2
        GHI RF
        PHI R3
        LDA R5
        BR dispatch

routines:
        dw jump, call_subroutine, skip_if_equal, skip_if_unequal, compare_equal, set, add_constant
        dw arithmetic, compare_unequal, point, jump_indexed, random, draw, test_key, f_dispatch

call_subroutine:
        SEX R2
        DEC R2
        GLO R5
        STXD
        GHI R5
        STR R2
jump:   GLO RF
        PLO R5
        GHI RF
        PHI R5
        SEP R4

jump_indexed:
        LDI low(variables)
        PLO R6
        GLO RF
        ADD
        PLO R5
        GHI RF
        ADCI 0
        PHI R5
        SEP R4

point:  GLO RF
        PLO RA
        GHI RF
        PHI RA
        SEP R4

compare_equal:
        LDN R7
        SKP
skip_if_equal:
        GLO RF
        XOR
skip_if_zero:
        BZ skip
        SEP R4
compare_unequal:
        LDN R7
        SKP
skip_if_unequal:
        GLO RF
        XOR
skip_unless_zero:
        BZ skipped
skip:   INC R5
        INC R5
skipped:
        SEP R4

add_constant:
        GLO RF
        ADD
        SKP
set:    GLO RF
set_vx: STR R6
        SEP R4

; The last digit of 8XYN is also that of an 1802 instruction, which is built and run on the stack.
arithmetic:
        GLO RF
        ANI $0F
        BNZ operate
        LDN R7
        BR set_vx
operate:
        DEC R2
        LDI $D3                 ; D3 is SEP R3
        STR R2
        DEC R2
        GLO RF
        ORI $F0
        STR R2
        LDN R7
        SEP R2
        STR R6
        LDI low(variables + 15)
        PLO R6
        LDI 0
        SHLC
        BR set_vx

; R9.0 counts frames and calls. R9.1 becomes 5 * R9.1 + R9.0, and its two halves are then mixed.
random: INC R9
        GLO R9
        STR R6
        GHI R9
        ADD
        STR R6
        GHI R9
        SHL
        SHL
        ADD
        PHI R9
        STR R6
        SHR
        SHR
        SHR
        SHR
        XOR
        STR R6
        GLO RF
        AND
        BR set_vx

test_key:
        LDI low(scan_keys)
        PLO RC
        SEP RC
        STR RE
        LDN R6
        ANI $0F
        XOR
        PLO RD
        GLO RF
        SHR                     ; of 9E and A1, only the second is odd
        GLO RD
        BDF skip_unless_zero
        BR skip_if_zero

powers_of_ten:
        db 100, 10, 1

; Returns the highest key that is down, or FF, in D and RD.0. Leaves X = E.
scanned:
        GLO RD
        SEP R3
scan_keys:
        GHI R6
        PHI RE
        SEX RE
        LDI 15
        PLO RD
        SMI 0                   ; sets DF
        LDI %11110111
scan_row:
        PHI RF
        LDI low(pia_write)
        PLO RE
        GHI RF
        STR RE
        OUT pia
        LDI low(pia_read)
        PLO RE
        INP pia
        ORI $0F
        XRI $FF
        BNZ find_column
        DEC RD
        DEC RD
        DEC RD
        DEC RD
        GHI RF
        SHRC
        BDF scan_row
        BR scanned
find_column:
        SHL
        BDF scanned
        DEC RD
        BR find_column

; ---------------------------------------------------------------------------------------------
; FXKK jumps to KK on this page.

        org $0300
set_pitch:
        OUT pitch
        SEP R4
f_dispatch:
        GLO RF
        PLO R3

        org $0307
read_timer:
        GHI R8
        STR R6
        SEP R4

        org $030A
await_key:
        LDI low(scan_keys)
        PLO RC
await_release:
        SEP RC
        BN4 await_release       ; EF4 is false while STEP is down
        SHL
        BNF await_release
        BR await_press

        org $0315
set_timer:
        LDN R6
        PHI R8
        SEP R4
set_tone:
        LDN R6
        PLO R8
        SEP R4

        org $031E
add_to_i:
        GLO RA
        ADD
        PLO RA
        GHI RA
        ADCI 0
        PHI RA
        SEP R4

        org $0329
point_at_digit:
        LDI high(digits)
        PHI RA
        LDN R6
        ANI $0F
        DEC R2
        STR R2
        BR times_five

        org $0333
to_decimal:
        LDI low(powers_of_ten)
        PLO RC
        SEX RC
        LDN R6
        PHI RD                  ; RD.1 is the remainder
next_digit:
        LDI 0
        PLO RD
take_power:
        GLO RD
        STR RA
        INC RD
        GHI RD
        SM
        BNF digit_done
        PHI RD
        BR take_power
digit_done:
        INC RA
        LDXA
        SHR                     ; only the last power, 1, gives zero
        BNZ next_digit
        DEC RA
        DEC RA
        DEC RA
        SEP R4                  ; this is at 034E, as the original ignores the misprint FX4E

        org $0355
store:  LDI low(variables)
        PLO R7
        SKP
store_next:
        DEC R6
        LDA R7
        STR RA
        INC RA
        GLO R6
        ANI $0F
        BNZ store_next
        SEP R4

        org $0365
load:   LDI low(variables)
        PLO R7
        SKP
load_next:
        DEC R6
        LDA RA
        STR R7
        INC R7
        GLO R6
        ANI $0F
        BNZ load_next
        SEP R4

times_five:
        SHL
        SHL
        SEX R2
        ADD
        INC R2
        ADI low(digits)
        PLO RA
        SEP R4

await_press:
        SEP RC
        BN4 stepped
        SHL
        BDF await_press
        GLO RD
        STR R6
beep:   LDI 1
        PLO R8
        SEP R4
stepped:
        INC R5
        INC R5
        BR beep

; DXYN does not wait for the interrupt. RC points into the picture, and RD holds a sprite row.
draw:   SEX R2
        DEC R2
        GLO RA
        STXD
        GHI RA
        STXD
        LDN R6
        ANI 7
        PHI RF                  ; RF.1 is the shift to the right, in pixels
        LDN R6
        SHR
        SHR
        SHR
        ANI 7
        STR R2
        LDN R7
        ANI 63
        ADI low(picture) / 8
        SHL
        SHL
        PLO RC
        LDI low(variables + 15)
        PLO R6
        GLO RF
        ANI $0F
        PLO RF
        STR R6
        BDF drawn               ; the sprite starts below the picture, and VF is N
        GLO RC
        SHL
        OR
        PLO RC
        LDI 0
        STR R6
        ADCI high(picture)
        PHI RC
        SEX RC
draw_row:
        GLO RF
        BZ drawn
        DEC RF
        SEX RC                  ; delay
        SEX RC                  ; delay
        LDA RA
        PHI RD
        GHI RF
        PLO R7
        LDI 0
shift_row:
        PLO RD
        GLO R7
        BZ stamp
        DEC R7
        SEX RC                  ; delay
        SEX RC                  ; delay
        GHI RD
        SHR
        PHI RD
        GLO RD
        SHRC
        BR shift_row
stamp:  GHI RD
        AND
        BZ flip_left
        LDI 1
        STR R6
flip_left:
        GHI RD
        XOR
        STR RC
        INC RC
        GLO RC
        ANI 7
        BZ row_drawn            ; the row has reached the right edge
        GLO RD
        AND
        BZ flip_right
        LDI 1
        STR R6
flip_right:
        GLO RD
        XOR
        STR RC
row_drawn:
        GLO RC
        ADI 7
        PLO RC
        GHI RC
        ADCI 0
        PHI RC
        XRI high(picture_end)
        BNZ draw_row
drawn:  INC R2
        LDA R2
        PHI RA
        LDA R2
        PLO RA
        SEP R4
