!> What a routine of the core can report. Numbers below 100 are also the legacy routines' ERR.
!> The status table, python/edapac/_base/status.py, has the message for each.
module edapac_status
   implicit none
   private

   integer, parameter, public :: success = 0

   ! The resistant line.
   integer, parameter, public :: too_few_points = 51, no_steps = 52, constant_x = 53
   integer, parameter, public :: uneven_thirds = 54, line_not_finite = 55

   ! Median polish.
   integer, parameter, public :: no_dimension = 81, no_half_steps = 82, bad_start = 83
   integer, parameter, public :: empty_table = 85, table_not_finite = 86
   integer, parameter, public :: zero_common = 88, bad_subscript = 89

   ! Any routine.
   integer, parameter, public :: out_of_memory = 100, interrupted = 101
end module edapac_status
