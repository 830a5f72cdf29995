; Shows the name cosmac under twinkling stars, with a rocket going by.

letter_height equ 9
name_top equ 8
flight_line equ 23
star_count equ 12

start:  LD V1, 8
        LD V2, name_top
        LD I, letter_c
        CALL letter
        LD I, letter_o
        CALL letter
        LD I, letter_s
        CALL letter
        LD I, letter_m
        CALL letter
        ADD V1, 1
        LD I, letter_a
        CALL letter
        LD I, letter_c
        CALL letter

        LD V1, 8                ; underline the name
        LD V2, name_top + letter_height + 2
        LD I, bar
rule:   DRW V1, V2, 1
        ADD V1, 8
        SE V1, 48
        JP rule
        LD I, bar_end
        DRW V1, V2, 1

        LD V3, 0
sky:    CALL star
        ADD V3, 2
        SE V3, 2 * star_count
        JP sky

        LD V4, 0                ; V4 is the rocket's position
        LD V5, flight_line
        LD I, rocket
        DRW V4, V5, 5
fly:    RND V3, $1E             ; turn a star off, if V3 picks one
        LD V0, 2 * star_count
        SUB V0, V3
        SE V0, 0
        SNE VF, 0
        LD V3, 0
        CALL star
        CALL advance
        CALL advance
        CALL star               ; turn the star on again
        JP fly

letter: DRW V1, V2, letter_height
        ADD V1, 8
        RET

; Toggles the star whose position is at stars + V3.
star:   LD I, stars
        ADD I, V3
        LD V1, [I]
        LD I, dot
        DRW V0, V1, 1
        RET

; Moves the rocket without flicker, by drawing only the pixels that change.
advance:
        LD I, rocket_step
        DRW V4, V5, 5
        ADD V4, 1
        LD V0, 4
        LD DT, V0
wait:   LD V0, DT
        SE V0, 0
        JP wait
        SE V4, 64
        RET
        LD V4, 0
        LD I, rocket
        DRW V4, V5, 5
        RET

stars:  db 3, 2,  14, 4,  25, 1,  37, 5,  48, 2,  60, 4
        db 2, 14,  61, 17,  9, 30,  29, 31,  44, 29,  57, 30
dot:    db %10000000
bar:    db %11111111
bar_end:
        db %11111110
rocket:
        db %11000000
        db %01111000
        db %00110110
        db %01111000
        db %11000000
rocket_step:
        db %10100000
        db %01000100
        db %00101101
        db %01000100
        db %10100000
letter_c:
        db %01111000
        db %11001100
        db %11000000
        db %11000000
        db %11000000
        db %11000000
        db %11000000
        db %11001100
        db %01111000
letter_o:
        db %01111000
        db %11001100
        db %11001100
        db %11001100
        db %11001100
        db %11001100
        db %11001100
        db %11001100
        db %01111000
letter_s:
        db %01111000
        db %11001100
        db %11000000
        db %11100000
        db %01111000
        db %00011100
        db %00001100
        db %11001100
        db %01111000
letter_m:
        db %11000110
        db %11101110
        db %11111110
        db %11010110
        db %11010110
        db %11000110
        db %11000110
        db %11000110
        db %11000110
letter_a:
        db %01111000
        db %11001100
        db %11001100
        db %11001100
        db %11111100
        db %11001100
        db %11001100
        db %11001100
        db %11001100
