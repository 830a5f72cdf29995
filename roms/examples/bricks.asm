; Knock down the wall. Keys 4 and 6 move the bat, and 5 serves.
;
; A sprite costs a whole frame on the VIP, so one sprite moves the ball and one moves the bat.
; Each sprite holds only the pixels that change.
;
; V6 bat   V7, V8 ball   V9, VA its direction   VB score   VC balls left   VD bricks left

bat_row equ 31
bat_width equ 8
wall_top equ 7
wall_end equ 15
ceiling equ 6

start:  LD VB, 0
        LD VC, 3
level:  CLS
        LD VD, 64
        LD I, bricks
        LD V1, wall_top
row:    LD V0, 0
column: DRW V0, V1, 3
        ADD V0, 8
        SE V0, 64
        JP column
        ADD V1, 4
        SE V1, wall_end
        JP row
        CALL score
        CALL balls
        LD V6, 28
        LD V1, bat_row
        LD I, bat
        DRW V6, V1, 1

ready:  CALL move_bat
        LD V0, 5
        SKP V0
        JP ready
        LD V7, V6
        ADD V7, 3
        LD V8, bat_row - 1
        RND V9, 2
        ADD V9, -1
        LD VA, -1
        LD I, ball
        DRW V7, V8, 1

play:   CALL move_bat
        SNE V7, 0
        LD V9, 1
        SNE V7, 63
        LD V9, -1
        SNE V8, ceiling
        LD VA, 1
        SNE VA, 1
        SE V8, bat_row - 1
        JP fly

        LD V0, V7               ; is the ball over the bat, or just beside it?
        SUB V0, V6
        ADD V0, 1
        LD V1, bat_width + 1
        SUB V1, V0
        SE VF, 1
        JP missed
        LD VA, -1
        LD V1, 2
        LD ST, V1
        RND V1, 1               ; sometimes go straight up first, to vary the ball's path
        SE V1, 0
        JP fly
        LD I, rising
        ADD V8, -1
        DRW V7, V8, 2
        JP play

fly:    LD V0, V7               ; find the corner of the square that holds both positions
        LD V1, V8
        ADD V7, V9
        ADD V8, VA
        SE V9, 1
        LD V0, V7
        SE VA, 1
        LD V1, V8
        CALL hit_brick
        LD I, slope_up
        SNE V9, V2
        LD I, slope_down
        DRW V0, V1, 2
        SE VD, 0
        JP play
        JP level

; Removes any brick at the ball's new position, and turns the ball. Leaves the old VA in V2.
hit_brick:
        LD V2, VA
        LD V3, V8
        ADD V3, -wall_top
        LD V4, %11111001        ; is the ball in one of the four rows?
        AND V4, V3
        SE V4, 0
        RET
        LD V5, V0
        LD VE, V1
        LD V4, %11111100
        AND V4, V7
        LD I, brick
        DRW V4, V8, 1
        SE VF, 0
        JP broken
        DRW V4, V8, 1           ; nothing was there
        RET
broken: LD V0, 0
        SUB V0, V2
        LD VA, V0
        LD V0, 2
        LD ST, V0
        LD V3, V2
        CALL score
        ADD VB, 1
        ADD VD, -1
        CALL score
        LD V2, V3
        LD V0, V5
        LD V1, VE
        RET

missed: LD I, ball
        DRW V7, V8, 1
        LD V0, 20
        LD ST, V0
        CALL balls
        ADD VC, -1
        CALL balls
        SE VC, 0
        JP ready
        LD V0, K
        JP start

; Moves the bat two pixels if a key is down, or else waits as long, to keep the ball's speed even.
move_bat:
        LD V1, bat_row
        LD V0, 4
        SKNP V0
        SNE V6, 0
        JP not_left
        ADD V6, -2
        JP slide
not_left:
        LD V0, 6
        SKNP V0
        SNE V6, 64 - bat_width
        JP rest
        CALL slide
        ADD V6, 2
        RET
rest:   LD I, nothing
        DRW V6, V1, 1
        DRW V6, V1, 1
        RET
slide:  LD I, bat_edge
        DRW V6, V1, 1
        LD V0, V6
        ADD V0, bat_width
        DRW V0, V1, 1
        RET

; Each of these routines toggles its digits at the top of the screen.
score:  LD I, digits
        LD B, VB
        LD V2, [I]
        LD V4, 0
        LD F, V0
        DRW V4, V4, 5
        LD V0, 5
        LD F, V1
        DRW V0, V4, 5
        LD V0, 10
        LD F, V2
        DRW V0, V4, 5
        RET
balls:  LD V0, 60
        LD V1, 0
        LD F, VC
        DRW V0, V1, 5
        RET

bricks: db %11101110, 0, %11101110
brick:  db %11100000
bat:    db %11111111
bat_edge:
        db %11000000
rising: db %10000000
ball:   db %10000000
nothing:
        db 0
slope_up:
        db %01000000
slope_down:
        db %10000000, %01000000
digits: ds 3
