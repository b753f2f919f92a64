!> The working precision of the real32 build of the core.
module edapac_kinds
   use, intrinsic :: iso_fortran_env, only: real32
   implicit none
   private

   integer, parameter, public :: wp = real32
end module edapac_kinds
