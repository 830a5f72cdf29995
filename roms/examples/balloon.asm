; Fly a balloon through the cave. Key 5 lights the burner.
;
; The cave scrolls by four pixels a step, and a new slice is drawn at the right. The best score is
; kept in the flags.
;
; V4 roof   V5 floor   V6 steps to the next spike   V7 height, in quarter pixels   V8 its change
; V9, VA the balloon on the screen   VB score   VC frames a step   VD key 5

        variant super-chip

thinnest equ 2
thickest equ 12
fastest equ 8                   ; quarter pixels a step

start:  HIGH
        LD VD, 5
        LD VB, 0

; The title screen shows the balloon, the last score, and the best score under a crown.
title:  CLS
        LD V0, R
        LD V1, V0
        SUB V1, VB
        SE VF, 1
        LD V0, VB
        LD R, V0
        LD V3, 84
        CALL number
        LD V0, VB
        LD V3, 18
        CALL number
        LD I, crown
        LD V0, 93
        LD V1, 14
        DRW V0, V1, 6
        LD I, balloon
        LD V0, 56
        LD V1, 20
        DRW V0, V1, 0
        LD V4, thinnest
        LD V5, thinnest + 4
        CALL cave
let_go: SKNP VD
        JP let_go
ready:  SKP VD
        JP ready

        CLS
        CALL cave
        LD V6, 6
        LD V7, 4 * 24
        LD V8, 0
        LD V9, 16
        LD VA, 24
        LD VB, 0
        LD VC, 5
        LD I, balloon
        DRW V9, VA, 0

fly:    LD DT, VC
        CALL burn
        LD V3, V7
        SHR V3
        SHR V3
        LD I, balloon
hold:   LD V0, DT               ; wait, so that the next four instructions fall in one frame
        SE V0, 0
        JP hold
        DRW V9, VA, 0
        SCL
        LD VA, V3
        DRW V9, VA, 0
        SE VF, 0
        JP crash
        CALL grow
        JP fly

crash:  LD V0, 12
        LD ST, V0
        LD V1, 8
blink:  DRW V9, VA, 0
        LD V0, 6
        LD DT, V0
pause:  LD V0, DT
        SE V0, 0
        JP pause
        ADD V1, -1
        SE V1, 0
        JP blink
        JP title

burn:   SKP VD
        JP sink
        SE V8, -fastest
        ADD V8, -2
        JP drift
sink:   SE V8, fastest
        ADD V8, 2
drift:  ADD V7, V8
        RET

cave:   LD V0, 0
slice:  CALL rock
        ADD V0, 4
        SE V0, 128
        JP slice
        RET

; Draws the next slice. The rock moves at random, except under a spike, which is two slices wide.
grow:   ADD V6, -1
        SNE V6, 0
        JP spike
        LD V1, V4
        CALL wander
        LD V4, V1
        LD V1, V5
        CALL wander
        LD V5, V1
        LD V0, 124

; Draws the roof and the floor at V0, each as the part of one pattern that gives its thickness.
rock:   LD V1, thickest
        SUB V1, V4
        LD I, roof
        ADD I, V1
        LD V1, 0
        DRW V0, V1, thickest
        LD I, floor
        ADD I, V5
        LD V1, 64 - thickest
        DRW V0, V1, thickest
        RET

wander: RND V0, 3
        SNE V0, 0
        ADD V1, 1
        SNE V0, 1
        ADD V1, -1
        SNE V1, thinnest - 1
        LD V1, thinnest
        SNE V1, thickest + 1
        LD V1, thickest
        RET

spike:  LD V0, 124
        CALL rock
        LD V0, 120
        LD I, stalactite
        LD V1, V4
        RND V2, 1
        SE V2, 0
        JP place
        LD I, stalagmite
        LD V1, 64 - 15
        SUB V1, V5
place:  DRW V0, V1, 15
        SE VB, 255
        ADD VB, 1
        LD V0, 1
        LD ST, V0
        SNE VB, 8
        LD VC, 4
        SNE VB, 24
        LD VC, 3
        RND V6, 7
        ADD V6, 12
        RET

; Draws V0 as three large digits at V3.
number: LD I, digits
        LD B, V0
        LD V2, [I]
        LD V6, 24
        LD HF, V0
        DRW V3, V6, 10
        ADD V3, 9
        LD HF, V1
        DRW V3, V6, 10
        ADD V3, 9
        LD HF, V2
        DRW V3, V6, 10
        RET

digits: ds 3

balloon:
        dw %0000011111100000
        dw %0001101001011000
        dw %0011011001101100
        dw %0110011001100110
        dw %0110111001110110
        dw %0110111001110110
        dw %0110011001100110
        dw %0011011001101100
        dw %0001101001011000
        dw %0000111111110000
        dw %0000011111100000
        dw %0000010000100000
        dw %0000001001000000
        dw %0000001111000000
        dw %0000001111000000
        dw %0000001111000000

crown:  db %10010010, %10111010, %11111110, %11111110, %00000000, %11111110

roof:   db $80, $20, $80, $20, $A0, $50, $A0, $50, $A0, $50, $F0, $F0
floor:  ds thickest
        db $F0, $F0, $50, $A0, $50, $A0, $50, $A0, $20, $80, $20, $80

stalactite:
        db $FF, $FF, $7E, $7E, $7E, $3E, $3C, $3C, $3C, $1C, $18, $18, $18, $08, $08
stalagmite:
        db $10, $10, $18, $18, $18, $38, $3C, $3C, $3C, $7C, $7E, $7E, $7E, $FF, $FF
