// Anyplex as a solver of COIN-OR's Open Solver Interface. Licence: MIT or Apache-2.0.
//
// OsiSolverInterface.hpp documents the inherited methods, and docs/osi.md what is particular to this solver.
// A call that is refused throws CoinError.

#ifndef OSI_ANYPLEX_SOLVER_INTERFACE_HPP
#define OSI_ANYPLEX_SOLVER_INTERFACE_HPP

#include <OsiSolverInterface.hpp>
#include <anyplex.h>
#include <memory>
#include <string>
#include <vector>

namespace anyplex {
namespace osi {
struct State;
}
}

class OsiAnyplexSolverInterface : public virtual OsiSolverInterface {
public:
    OsiAnyplexSolverInterface();
    OsiAnyplexSolverInterface(const OsiAnyplexSolverInterface &other);
    OsiAnyplexSolverInterface &operator=(const OsiAnyplexSolverInterface &other);
    ~OsiAnyplexSolverInterface() override;
    OsiSolverInterface *clone(bool copyData = true) const override;
    void reset() override;

    // Anyplex itself

    /// Sets one of Anyplex's own options. Copies inherit it. Here "precision" is "f64" until it is set.
    void setOption(const std::string &name, const std::string &value);
    std::string getOption(const std::string &name) const;

    /// The solver behind this interface, for its analyses, exact values and files. Each call brings its model up to
    /// date, with the names and integer marks. Do not edit that model, or free the solver. The pointer lasts until
    /// this object is assigned to, reset or destroyed.
    anyplex_solver *getHandle();

    // Parameters

    bool setIntParam(OsiIntParam key, int value) override;
    bool setDblParam(OsiDblParam key, double value) override;
    bool setStrParam(OsiStrParam key, const std::string &value) override;

    // Solving

    void initialSolve() override;
    void resolve() override;
    /// Always throws: give this object to a CbcModel instead.
    void branchAndBound() override;

    bool isAbandoned() const override;
    bool isProvenOptimal() const override;
    bool isProvenPrimalInfeasible() const override;
    bool isProvenDualInfeasible() const override;
    bool isPrimalObjectiveLimitReached() const override;
    bool isDualObjectiveLimitReached() const override;
    bool isIterationLimitReached() const override;

    // The solution

    const double *getColSolution() const override;
    const double *getRowActivity() const override;
    const double *getRowPrice() const override;
    const double *getReducedCost() const override;
    double getObjValue() const override;
    int getIterationCount() const override;
    std::vector<double *> getDualRays(int maxNumRays, bool fullRay = false) const override;
    std::vector<double *> getPrimalRays(int maxNumRays) const override;
    void setColSolution(const double *values) override;
    void setRowPrice(const double *duals) override;

    // Warm and hot starts

    CoinWarmStart *getEmptyWarmStart() const override;
    CoinWarmStart *getWarmStart() const override;
    bool setWarmStart(const CoinWarmStart *start) override;
    void markHotStart() override;
    void solveFromHotStart() override;
    void unmarkHotStart() override;

    // The tableau

    int canDoSimplexInterface() const override;
    void enableFactorization() const override;
    void disableFactorization() const override;
    bool basisIsAvailable() const override;
    void getBasisStatus(int *columnStatuses, int *rowStatuses) const override;
    int setBasisStatus(const int *columnStatuses, const int *rowStatuses) override;
    void getBasics(int *variables) const override;
    void getBInvARow(int position, double *columns, double *logicals = nullptr) const override;
    void getBInvRow(int position, double *result) const override;
    void getBInvACol(int variable, double *result) const override;
    void getBInvCol(int row, double *result) const override;
    void getReducedGradient(double *reducedCosts, double *duals, const double *costs) const override;

    // Reading the model

    int getNumCols() const override;
    int getNumRows() const override;
    CoinBigIndex getNumElements() const override;
    int getNumIntegers() const override;
    const double *getColLower() const override;
    const double *getColUpper() const override;
    const double *getRowLower() const override;
    const double *getRowUpper() const override;
    const char *getRowSense() const override;
    const double *getRightHandSide() const override;
    const double *getRowRange() const override;
    const double *getObjCoefficients() const override;
    double getObjSense() const override;
    bool isContinuous(int column) const override;
    const CoinPackedMatrix *getMatrixByRow() const override;
    const CoinPackedMatrix *getMatrixByCol() const override;
    double getInfinity() const override;
    void writeMps(const char *name, const char *extension = "mps", double sense = 0.0) const override;

    // Editing its numbers

    using OsiSolverInterface::setColLower;
    using OsiSolverInterface::setColUpper;
    using OsiSolverInterface::setContinuous;
    using OsiSolverInterface::setInteger;
    void setObjCoeff(int column, double cost) override;
    void setObjSense(double sense) override;
    void setColLower(int column, double lower) override;
    void setColUpper(int column, double upper) override;
    void setColBounds(int column, double lower, double upper) override;
    void setRowLower(int row, double lower) override;
    void setRowUpper(int row, double upper) override;
    void setRowBounds(int row, double lower, double upper) override;
    void setRowType(int row, char sense, double side, double range) override;
    void setContinuous(int column) override;
    void setInteger(int column) override;

    // Editing its matrix

    using OsiSolverInterface::addCol;
    using OsiSolverInterface::addCols;
    using OsiSolverInterface::addRow;
    using OsiSolverInterface::addRows;
    void addCol(const CoinPackedVectorBase &column, double lower, double upper, double cost) override;
    void addCols(int count, const CoinPackedVectorBase *const *columns, const double *lower, const double *upper,
                 const double *costs) override;
    void addCols(int count, const CoinBigIndex *starts, const int *rows, const double *values, const double *lower,
                 const double *upper, const double *costs) override;
    void addRow(const CoinPackedVectorBase &row, double lower, double upper) override;
    void addRow(const CoinPackedVectorBase &row, char sense, double side, double range) override;
    void addRows(int count, const CoinPackedVectorBase *const *rows, const double *lower, const double *upper) override;
    void addRows(int count, const CoinPackedVectorBase *const *rows, const char *senses, const double *sides,
                 const double *ranges) override;
    void addRows(int count, const CoinBigIndex *starts, const int *columns, const double *values, const double *lower,
                 const double *upper) override;
    void deleteCols(int count, const int *columns) override;
    void deleteRows(int count, const int *rows) override;
    void applyRowCuts(int count, const OsiRowCut *cuts) override;
    void applyRowCuts(int count, const OsiRowCut **cuts) override;
    /// Takes a matrix of the model's dimensions, and keeps the basis.
    void replaceMatrix(const CoinPackedMatrix &matrix) override;
    void replaceMatrixOptional(const CoinPackedMatrix &matrix) override;
    /// Sets one coefficient, and keeps the basis. A zero removes the entry.
    void modifyCoefficient(int row, int column, double value);

    // Loading

    void loadProblem(const CoinPackedMatrix &matrix, const double *columnLower, const double *columnUpper,
                     const double *costs, const double *rowLower, const double *rowUpper) override;
    void loadProblem(const CoinPackedMatrix &matrix, const double *columnLower, const double *columnUpper,
                     const double *costs, const char *senses, const double *sides, const double *ranges) override;
    void loadProblem(int columnCount, int rowCount, const CoinBigIndex *starts, const int *rows, const double *values,
                     const double *columnLower, const double *columnUpper, const double *costs,
                     const double *rowLower, const double *rowUpper) override;
    void loadProblem(int columnCount, int rowCount, const CoinBigIndex *starts, const int *rows, const double *values,
                     const double *columnLower, const double *columnUpper, const double *costs, const char *senses,
                     const double *sides, const double *ranges) override;
    void assignProblem(CoinPackedMatrix *&matrix, double *&columnLower, double *&columnUpper, double *&costs,
                       double *&rowLower, double *&rowUpper) override;
    void assignProblem(CoinPackedMatrix *&matrix, double *&columnLower, double *&columnUpper, double *&costs,
                       char *&senses, double *&sides, double *&ranges) override;

protected:
    void applyRowCut(const OsiRowCut &cut) override;
    void applyColCut(const OsiColCut &cut) override;

private:
    void setDefaultParameters();
    void forgetColumnTypes();
    void describeRows() const;

    std::unique_ptr<anyplex::osi::State> state_;
};

#endif
