!> DECOMP and INVXWX, which find their matrices in a COMMON block, stored row after row.
!> Filliben calls the block BLOCK2, and M_datapac has one for each precision.
module datapac_common_block
   use datapac_checks, only: verdict
   use datapac_decomposition, only: checked_decompose, checked_invert
   use datapac_text, only: report
   use edapac_kinds, only: wp
   implicit none
   private
   public :: decompose_block, invert_block

   integer, parameter, public :: q_size = 10000, most_columns = 50
   !> The pivots begin the last part of the block, which in all is as long as 15,000 reals.
   integer, parameter, public :: pivots_size = 2450*(storage_size(1.0_wp)/storage_size(1))

contains

   subroutine decompose_block(n, k, eta, tolerance, q, r, d, pivots, rank, full)
      integer, intent(in) :: n, k
      real(wp), intent(in) :: eta, tolerance
      real(wp), intent(inout) :: q(k, *), r(k, *), d(*)
      integer, intent(inout) :: pivots(*)
      integer, intent(out) :: rank, full
      real(wp), allocatable :: columns(:, :), factor(:, :)
      type(verdict) :: check

      rank = 0
      full = 0
      check = verdict("DECOMP")
      if (check%accepts("K", k, most=most_columns)) call check%require("N", n, most=q_size/k)
      call report(check)
      if (check%failed) return
      allocate (columns(n, k), factor(k, k))
      columns(:, :) = transpose(q(:, :n))
      call checked_decompose(columns, eta, tolerance, factor, d(:k), pivots(:k), rank, full)
      q(:, :n) = transpose(columns)
      r(:, :k) = transpose(factor)
   end subroutine decompose_block

   subroutine invert_block(k, r, pivots)
      integer, intent(in) :: k, pivots(*)
      real(wp), intent(inout) :: r(k, *)
      real(wp), allocatable :: factor(:, :)
      type(verdict) :: check

      check = verdict("INVXWX")
      call check%require("K", k, most=most_columns)
      call report(check)
      if (check%failed) return
      allocate (factor(k, k))
      factor(:, :) = transpose(r(:, :k))
      call checked_invert(factor, pivots(:k))
      r(:, :k) = factor  ! which is symmetric
   end subroutine invert_block
end module datapac_common_block

subroutine decomp(n, k, eta, tol, irank, insing)
   use datapac_common_block, only: decompose_block, most_columns, pivots_size, q_size
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, k
   integer, intent(out) :: irank, insing
   real(wp), intent(in) :: eta, tol
   real(wp) :: q(q_size), r(most_columns**2), d(most_columns)
   integer :: pivots(pivots_size)
   common /block2/ q, r, d, pivots

   call decompose_block(n, k, eta, tol, q, r, d, pivots, irank, insing)
end subroutine decomp

subroutine invxwx(n, k)
   use datapac_common_block, only: invert_block, most_columns, pivots_size, q_size
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, k
   real(wp) :: q(q_size), r(most_columns**2), d(most_columns)
   integer :: pivots(pivots_size)
   common /block2/ q, r, d, pivots

   call invert_block(k, r, pivots)
end subroutine invxwx

subroutine decomp_in_module(n, k, eta, tol, irank, insing)
   use datapac_common_block, only: decompose_block, most_columns, pivots_size, q_size
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, k
   integer, intent(out) :: irank, insing
   real(wp), intent(in) :: eta, tol
   real(wp) :: q(q_size), r(most_columns**2), d(most_columns)
   integer :: pivots(pivots_size)
   common /block2_real32/ q, r, d, pivots

   call decompose_block(n, k, eta, tol, q, r, d, pivots, irank, insing)
end subroutine decomp_in_module

subroutine invxwx_in_module(n, k)
   use datapac_common_block, only: invert_block, most_columns, pivots_size, q_size
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, k
   real(wp) :: q(q_size), r(most_columns**2), d(most_columns)
   integer :: pivots(pivots_size)
   common /block2_real32/ q, r, d, pivots

   call invert_block(k, r, pivots)
end subroutine invxwx_in_module
