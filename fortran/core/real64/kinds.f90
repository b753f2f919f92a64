!> The working precision of the real64 build of the core.
module edapac_kinds
   use, intrinsic :: iso_fortran_env, only: real64
   implicit none
   private

   integer, parameter, public :: wp = real64
end module edapac_kinds
